(* A floating-point type, all of whose values are doubles too. *)
signature PRECISION =
sig
  type real

  val format : Exact.format
  val widen : real -> LargeReal.real
  (* Rounds to the nearest. *)
  val narrow : LargeReal.real -> real
  (* Rounds by the current mode. *)
  val rounded : LargeReal.real -> real
end
