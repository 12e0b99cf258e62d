(* `continue` becomes data. It calls `scan`, which has two parameters and captures too much to be
   lifted for its own sake. *)
val waiting : (int -> int) list ref = ref []
fun resumeAll () = foldl (fn (next, total) => total + next 1) 0 (!waiting before waiting := [])

fun scanner (a, b, c, d, e, f, g) =
  let
    fun scan 0 total = total + a + b + c + d + e + f + g
      | scan n total =
          let fun continue extra = 1 + scan (n - 1) (total + extra)
          in waiting := continue :: !waiting; 1 + scan (n - 1) (total + 1) end
  in
    scan 2 0 + scan 1 1
  end

val zero = length (CommandLine.arguments ())
fun show n = print (Int.toString n ^ "\n")
fun try n = (show (scanner (n, n + 1, n * 2, n * 3, n * n, n - 1, ~n)); show (resumeAll ()))
val () = List.app try [zero + 2, zero + 3]
