(* A top-level declaration is run again, and what was made of its first value still sees that. *)
open SMLofNJ.Cont
val starts : int cont list ref = ref []
val middles : unit cont list ref = ref []
val readers : (unit -> int) list ref = ref []
val turn = ref 0
val x = callcc (fn k => (starts := [k]; 1))
