(* A function on a flexible record is polymorphic in all the record's fields, whose labels a later
   use decides. *)
fun name r = #name r
fun shout r = name r ^ "!"
val () = print (shout {name = "a", age = 1} ^ shout {name = "b", age = "old"} ^ "\n")
val () = print (Int.toString (name {name = 3, age = ()}) ^ "\n")
val _ = name {name = 1, height = 2} (* rejected *)
val (first, second) = (#1, fn {2 = x, ...} => x)
val () = print (first ("x", 1) ^ second (2.0, "y", ()) ^ first ("z", "w") ^ "\n")
structure Next = struct end
fun never r = #field r (* rejected *)
