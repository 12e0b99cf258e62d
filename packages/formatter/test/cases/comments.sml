#!/usr/bin/env knot
(* The head. *)



structure A = struct (* after struct *)

        (* A block,
         *   with a margin.
         *)
        val point = { x = 1 (* across *)
                    , y = 2 (* down *)
                    }
  val long = f a (* A remark that is much too long for the line does not break up its code. *)
  fun f (* inline *) x (a (* first *), b (* second *)) = (* why *)
    x

    (* before a clause *)
  | f _ _ = (
      (* the first step *)
      one (); (* trailing,
                 and aligned *)
      two ()
      (* three () *)
    )
  val nothing = let (* no declarations *)
   in 1
  (* before end *)
  end
	(* tabs
	   too *)
  structure B (* : B *)
    = struct (* empty *) end
end
functor F ((* structure X : S *)
  ) (* : OLD *)
  : NEW = struct end
(* The foot. *)
