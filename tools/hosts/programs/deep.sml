datatype tree = Leaf | Node of tree * int

fun sum [] = 0
  | sum (first :: rest) = first + sum rest

fun tall 0 = Leaf
  | tall n = let val below = tall (n - 1) in Node (below, n) end

val million = 1000000
val () = print (Int.toString (sum (List.tabulate (million, fn _ => 1))) ^ "\n")
val () = print (Bool.toString (tall million = tall million) ^ "\n")
