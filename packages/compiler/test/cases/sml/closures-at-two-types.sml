(* A call in a polymorphic function reaches closures of two types. One takes its argument apart, and
   the other's argument has no parts, so a field that is read before the call may not be there. *)
fun walk (0, start : 'a, _ : int -> 'a -> 'a) = start
  | walk (n, start, enter) =
      let
        val leave = enter n
      in
        if n mod 2 = 0 then leave (walk (n - 1, start, enter))
        else leave (leave (walk (n - 1, start, fn k => enter (k + 1))))
      end

fun tally n = (print ""; fn {sum, last = _} => {sum = sum + n, last = Int.toString n ^ "."})
fun trace n = (print ""; fn () => (print (Int.toString n); print ", "; print (Int.toString (~n))))

(* Such a field may itself be assigned. *)
fun mark n = (print ""; fn (given as {seen, name = _}) => (seen := !seen + n; given))
fun unmark n = (print ""; fn {seen, name} => (seen := !seen - n; {seen = ref 0, name = name ^ "!"}))
val total = ref 0
val _ = walk (6, {seen = total, name = ""}, fn n => if n < 4 then mark n else unmark n)
val () = print (Int.toString (!total) ^ "\n")

val () = print (Int.toString (#sum (walk (4, {sum = 0, last = ""}, tally))) ^ "\n")
val () = (walk (4, (), trace); print "\n")
