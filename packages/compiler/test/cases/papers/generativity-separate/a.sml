structure A :> SIGA = struct
  type t = int
  val zero = 0
  fun f x = let val (y, z) = B.g (x + 3) in (y, z + 5) end
  val show = Int.toString
  fun peek (y : B.u) = not y (* rejected *)
end
