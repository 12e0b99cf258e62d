(* `makestring` and `print` depend on the type at each use, so no signature may narrow them. *)
structure PolyML =
struct
  open Primitive.Show

  val pointerEq = Primitive.identical

  (* A program cannot steer its collector, and these change nothing else. *)
  fun fullGC () = ()
  fun shareCommonData _ = ()
  fun print_depth (_ : int) = ()
end
