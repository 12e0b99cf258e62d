(* Constants and comparisons are overloaded on wide characters and strings. *)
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
val faces = ["\U0001F600", "\256", "a", "", "ab"]
fun isFirst "" = true
  | isFirst "\U0001F600" = true
  | isFirst word = word > "a" andalso word <= "ab"
val () = say (String.concatWithMap " " WideString.toString (List.filter isFirst faces))
fun kind #"\U0010FFFF" = "last"
  | kind c = if c < #"\300" then "low" else "high"
val () = say (String.concatWithMap " " kind [WideChar.maxChar, #"a", lambda])
val () = say (Bool.toString (isSome (WideChar.fromString "\\U00110000")));
val count = Vector.length "abc" (* rejected *)
val narrow = "\u03BB" (* rejected *)
