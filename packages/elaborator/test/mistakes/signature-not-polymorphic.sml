structure Pair : sig val swap : 'a * 'b -> 'b * 'a end = struct
  fun swap (x : int, y) = (y, x)
end
