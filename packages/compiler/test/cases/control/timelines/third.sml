val () = print (concat (map Int.toString (x :: map (fn read => read ()) (!readers))) ^ "\n")
val () =
  case (turn := !turn + 1; !turn) of
    1 => throw (hd (!starts)) 2
  | 2 => throw (List.last (!middles)) ()
  | 3 => throw (hd (!middles)) ()
  | _ => ()
