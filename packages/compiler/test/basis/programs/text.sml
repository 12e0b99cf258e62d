(* Char, String, Substring, StringCvt, Text and Byte. *)
val everyChar = CharVector.tabulate (256, chr)
fun count test = CharVector.foldl (fn (c, n) => if test c then n + 1 else n) 0 everyChar
val strings = list string
val part = string o Substring.string
fun isComma c = c = #","

val () = table "classes" int count
  let open Char
  in [isAscii, isAlpha, isAlphaNum, isCntrl, isDigit, isGraph, isHexDigit, isLower, isPrint,
      isSpace,
      isPunct, isUpper, contains "abca"]
  end
val () = table "chr" char chr [~1, 0, 255, 256]
val () = table "succ" char Char.succ [#"a", Char.maxChar]
val () = table "pred" char Char.pred [#"a", Char.minChar]
val () = say "toString" (String.toString "\000\007\t\r\027 \"\\?'\127\200")
val () = say "toCString" (String.toCString "\000\007\t\r\027 \"\\?'\127\200")
val () = check "round trips" (list bool) (fn () =>
  [String.fromString (String.toString everyChar) = SOME everyChar,
   String.fromCString (String.toCString everyChar) = SOME everyChar,
   implode (explode everyChar) = everyChar,
   Byte.bytesToString (Byte.stringToBytes everyChar) = everyChar])
val () = scans "Char.scan" char Char.scan
  ["ab", "\\n.", "\\065x", "\\256", "\\06", "\\^A", "\\^a", "\\u0041", "\\u0100", "\\q", "\n",
   "\\  \\a"]
val () = table "fromCString" (option char) Char.fromCString
  ["\\0", "\\101", "\\400", "\\x41", "\\x100", "\\?"]
val () = table "fromString" (option string) String.fromString
  ["", "a\\ \n\\b", "a\\qb", "\\q", "\\ \\"]

val () = table "substring" string (fn (i, n) => substring ("hello", i, n))
           [(1, 3), (5, 0), (4, 2), (~1, 1), (1, ~1), (1, 2147483647)]
val () = table "extract" string (fn i => String.extract ("hello", i, NONE)) [0, 5, 6]
val () = table "tokens" strings (String.tokens isComma) ["", ",", ",a,,b,"]
val () = table "fields" strings (String.fields isComma) ["", ",", ",a,,b,"]
val () = table "concatWith" string (String.concatWith "-") [[], [""], ["a", "", "b"]]
val () = table "affixes" (list bool)
  (fn s => [String.isPrefix s "abc", String.isSubstring s "abc", String.isSuffix s "abc"])
  ["", "a", "b", "bc", "abc", "zabc"]
val () = table "compare" order (fn s => String.compare (s, "b")) ["", "B", "b", "ba", "\200"]
val () = check "map" string (fn () => Text.String.map Char.toUpper "a\233z")
val () = say "translate order" (calls char (fn note => String.translate (str o note) "abc"))
val () = table "pad" string (fn n => StringCvt.padLeft #"." n "ab" ^ StringCvt.padRight #"." n "cd")
  [~1, 2, 3]

val inner = Substring.substring ("<<a,b,,c>>", 2, 6)
val () = check "Substring.fields" (list part) (fn () => Substring.fields isComma inner)
val () = check "splitl" (pair (part, part)) (fn () => Substring.splitl Char.isAlpha inner)
val () = check "splitr" (pair (part, part)) (fn () => Substring.splitr Char.isAlpha inner)
val () = table "splitAt" (pair (part, part)) (fn i => Substring.splitAt (inner, i)) [~1, 0, 6, 7]
val () = table "position" (pair (part, part)) (fn s => Substring.position s inner) [",,", "", "c>"]
val () = table "triml" part (fn n => Substring.triml n inner) [~1, 1, 9]
val () = table "trimr" part (fn n => Substring.trimr n inner) [~1, 1, 9]
val () = table "isSuffix" bool (fn s => Substring.isSuffix s inner) ["c", ">", "<a,b,,c"]
val () = table "span" part Substring.span
  [(Substring.trimr 5 inner, Substring.triml 5 inner),
   (Substring.triml 5 inner, Substring.trimr 5 inner),
   (inner, Substring.full "other text")]
val () = table "packString" (string o Byte.unpackString o Word8ArraySlice.full)
  (fn i => let val bytes = Word8Array.array (7, 0wx2E) in Byte.packString (bytes, i, inner);
   bytes end)
  [0, 1, 2]
