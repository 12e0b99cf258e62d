signature STACK = sig type t val empty : t val push : int * t -> t end
structure Stack :> STACK = struct
  type t = int list
  val empty = []
  fun psuh (x, s) = x :: s
end
