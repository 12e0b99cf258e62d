(* Integers and words of widths that the machine does not have. *)
fun say text = print (text ^ "\n")
fun attempt f = f () handle Overflow => "Overflow" | Div => "Div"
val most : Int31.int = 1073741823
val () = say (Int31.toString (most - 1) ^ " " ^ attempt (fn () => Int31.toString (most + 1)))
val () = say (attempt (fn () => Int31.toString (~ (valOf Int31.minInt))))
val () = say (attempt (fn () => Int5.toString (Int5.quot (~16, ~1))) ^ " " ^ Int5.toString (~16 mod 3))
val () = say (Int1.toString (valOf Int1.minInt) ^ " " ^ Int1.toString (valOf Int1.maxInt))
val () = say (attempt (fn () => Int7.toString (Int7.fromInt 64)))
val () = say (attempt (fn () => Int7.toString (valOf (Int7.fromString "64"))))
val full : Word31.word = 0wx7FFFFFFF
val () = say (Word31.toString (full + 0w2) ^ " " ^ Word31.toString (0w0 - 0w1) ^ " " ^ Word31.toString (full * full))
val () = say (Int.toString (Word31.toIntX full) ^ " " ^ Int.toString (Word31.toInt full))
val () = say (Word3.toString (Word3.~>> (0w4, 0w1)) ^ " " ^ Word3.toString (Word3.<< (0w7, 0w2)))
val () = say (Word3.toString (Word3.notb 0w1) ^ " " ^ LargeWord.toString (Word3.toLargeX 0w5))
val () = say (case Word3.fromInt 9 of 0w1 => "one" | _ => "other")
val tooLarge : Word3.word = 0w8 (* rejected *)
val mixed : int = most (* rejected *)
