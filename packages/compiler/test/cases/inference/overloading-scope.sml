(* Core declarations in a row are one structure-level declaration. A module or a semicolon ends it. *)
fun double x = x + x
val big = 12345678901234567890
val () = print (Real.toString (double 1.25) ^ " " ^ IntInf.toString big ^ "\n")
val _ = double 1 (* rejected *)
structure S = struct fun triple x = x * 3 end
val _ = S.triple (IntInf.fromInt 1) (* rejected *)
fun square x = x * x;
val _ = square 1.5 (* rejected *)
val _ : Word8.word = 0w256 (* rejected *)
val _ = 2147483648; (* rejected *)
val op = = () (* rejected *)
