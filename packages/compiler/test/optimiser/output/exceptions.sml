(* The handler runs repeatedly, so `Negative` is returned rather than thrown. *)
exception Negative

fun product [] = 1
  | product (n :: rest) = if n < 0 then raise Negative else n * product rest

fun report [] = ()
  | report (row :: rows) = (print (Int.toString (product row handle Negative => 0)); report rows)

val () = report [[2, 3], [1, ~1]]
