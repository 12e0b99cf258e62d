(* Each member needs the next, so the reverse order is safe. *)
structure rec A :> sig val n : int end = struct val n = B.f () handle Recursion.Undefined => 0 end
and B :> sig val f : unit -> int end = struct fun f () = C.n end
and C :> sig val n : int end = struct val n = 1 end
val () = print (Int.toString A.n ^ "\n")
