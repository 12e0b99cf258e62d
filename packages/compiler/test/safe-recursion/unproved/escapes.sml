(* The group is abandoned, but a function that reads it has got out. *)
val hook = ref (fn () => 0)
val () =
  let
    structure rec A :> sig end = struct
      val () = hook := (fn () => B.value)
      val () = raise Fail "abandoned"
    end
    and B :> sig val value : int end = struct val value = 1 end
  in
    ()
  end
  handle Fail _ => ()
val _ = !hook () handle Recursion.Undefined => (print "never defined\n"; 0)

(* Nothing is known of a functor's parameter. *)
functor Wrap (X : sig val wrap : (unit -> int) -> unit -> int end) =
  rec (Self : sig val f : unit -> int end) struct val f = X.wrap (fn () => Self.f ()) end
