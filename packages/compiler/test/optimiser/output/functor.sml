(* The functor is specialised, `compare` is inlined, and no `order` or tuple is ever made. *)
functor Set (type key val compare : key * key -> order) =
struct
  datatype set = Empty | Node of {left : set, key : key, right : set}

  fun member _ Empty = false
    | member sought (Node {left, key, right}) =
        case compare (sought, key) of
          LESS => member sought left
        | GREATER => member sought right
        | EQUAL => true
end

structure Ints = Set (type key = int val compare = Int.compare)

val one = Ints.Node {left = Ints.Empty, key = 1, right = Ints.Empty}
val () = if Ints.member 1 one andalso not (Ints.member 2 one) then print "yes" else ()
