(* The continuations become a datatype, and every tail call a jump. *)
fun factorial (0, k) = k 1
  | factorial (n, k) = factorial (n - 1, fn rest => k (n * rest))

val () = print (Int.toString (factorial (5, fn result => result)))
