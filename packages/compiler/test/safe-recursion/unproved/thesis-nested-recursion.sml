(* Section 7.1.3 of Dreyer's thesis: the inner knot does not tie the outer one. *)
structure Outer = rec (X : sig val n : int end) struct
  structure Inner = rec (Y : sig val f : unit -> int end) struct fun f () = X.n end
  val n = Inner.f () handle Recursion.Undefined => 7
end
val () = print (Int.toString Outer.n ^ "\n")
