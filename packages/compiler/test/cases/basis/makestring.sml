(* Values by their types, as Poly/ML shows them. *)
datatype 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
datatype point = Point of {x : real, y : real}
structure Hidden :> sig type t val one : t end = struct type t = int val one = 1 end
fun say text = print (text ^ "\n")
fun unknown x = PolyML.makestring x
val () = say (PolyML.makestring (Node (Leaf, SOME (SOME ~1), Leaf), [(), ()], [] : int list))
val () = say (PolyML.makestring (Point {x = 1.0, y = ~2.5E20}, 0w255, #"\n", "a\"\200", true))
val () = say (PolyML.makestring (ref [1], vector [1, 2], SOME (Array.array (2, LESS)), IntInf.pow (2, 70)))
val () = say (PolyML.makestring (not, Hidden.one) ^ unknown 1)
val () = say (String.concat (map PolyML.makestring [SOME "a b", NONE]))
