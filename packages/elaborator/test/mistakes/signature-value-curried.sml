signature STACK = sig type t val push : int * t -> t end
structure Stack :> STACK = struct
  type t = int list
  fun push x s = x :: s
end
