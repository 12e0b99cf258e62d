(* Inside its seal a type is its definition, even to a variable from outside the group. *)
fun through outer =
  let
    structure rec A :> sig type t val get : unit -> t val show : t -> string end =
      struct
        type t = int
        fun get () : A.t = outer
        val show = Int.toString
      end
  in
    A.show (A.get ())
  end

val () = print (through 3 ^ "\n")

fun leak use =
  let
    structure rec A :> sig type t end =
      struct
        datatype t = T
        fun pass (x : A.t) = use x (* rejected *)
      end
  in
    ()
  end

(* One of two shared types may be defined as the other. *)
structure rec Pair : sig type first type second sharing type first = second end =
  struct type first = Pair.second type second = int end

val _ : Pair.first = 1

(* An exception that is specified as a function is forwarded like one. *)
structure rec Early : sig val Failed : int -> exn end = Late
and Late : sig exception Failed of int end = struct exception Failed of int end

val () = (raise Early.Failed 4) handle Late.Failed code => print (Int.toString code ^ "\n")

(* What is missing is reported at its specification, if that is written beside the structure. *)
structure Short : sig
  val present : int
  val absent : int (* rejected *)
end = struct val present = 1 end
