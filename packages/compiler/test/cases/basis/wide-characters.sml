(* A constant is wide where a wide one is wanted. *)
fun say text = print (text ^ "\n")
val lambda : WideChar.char = #"\u03BB"
val text : WideString.string = "a,\u03BB,,b"
val () = say (Int.toString (WideChar.ord lambda) ^ " " ^ Int.toString (WideString.size text))
val () = say (String.concatWithMap "|" WideString.toString (WideString.fields (fn c => WideChar.ord c = 44) text))
val () = say (case WideString.sub (text, 2) of #"\u03BB" => "lambda" | _ => "other")
val () = say (case WideString.extract (text, 5, NONE) of "b" => "b" | _ => "other")
val () = say (WideChar.toString (WideChar.toUpper #"a") ^ WideChar.toString (WideChar.chr 128512))
val () = say (Bool.toString (WideString.fromString "a,\\u03BB,,b" = SOME text andalso WideChar.minChar < lambda))
val letters = WideSubstring.taker WideChar.isAlpha (WideSubstring.full text)
val () = say (WideString.toString (WideSubstring.string letters))
val narrow = "\u03BB" (* rejected *)
