(* As in MLton, a functor's datatype admits equality where the argument lets it. *)
functor Trees (type item) =
struct
  datatype tree = Node of item * forest
  and forest = Forest of tree list
  datatype rule = Rule of item -> item

  abstype secret = Secret of item with val hide = Secret end

  structure Sealed :> sig type t val make : item -> t end =
    struct datatype t = T of item val make = T end
end

structure Ints = Trees (type item = int)
structure Reals = Trees (type item = real)

structure Specified : sig datatype tree = Node of int * Ints.forest end = Ints

fun leaf n = Ints.Node (n, Ints.Forest [])
val () = print (Bool.toString (leaf 1 = leaf 1) ^ " " ^ Bool.toString (leaf 1 = leaf 2) ^ "\n")

val _ = Reals.Forest [] = Reals.Forest [] (* rejected *)
val _ = Ints.Rule ~ = Ints.Rule ~ (* rejected *)
val _ = Ints.hide 1 = Ints.hide 1 (* rejected *)
val _ = Ints.Sealed.make 1 = Ints.Sealed.make 1 (* rejected *)
