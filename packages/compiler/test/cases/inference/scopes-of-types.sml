(* A type may not be used by anything older than itself. *)
val older = ref []
datatype younger = Younger
val () = older := [Younger] (* rejected *)
val () = older := [1]
fun leak () = let datatype t = T in T end (* rejected *)
fun leak x = let datatype t = T in x = T end (* rejected *)
val shared = ref NONE
functor Store (X : sig type t val x : t end) = struct val () = shared := SOME X.x end (* rejected *)
val () = shared := SOME "text"

(* An abbreviation that ignores its argument does not contain it. *)
type 'a phantom = int
fun fine () = let datatype t = T val n : t phantom = 1 in n end
fun cyclic (x : 'a) : 'a phantom = 2
val () = print (Int.toString (fine () + cyclic cyclic) ^ "\n")

(* A polymorphic pattern is matched once, where it stands. *)
val (nothing, SOME same) = ([], SOME (fn x => x))
val () = print (same "same" ^ Int.toString (same (length (1 :: nothing) + length ("a" :: nothing))) ^ "\n")
val () = (let val SOME (f : 'a -> 'a) = NONE in print "late\n" end) handle Bind => print "on time\n"
