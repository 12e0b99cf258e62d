fun say words = print (String.concatWith " " words ^ "\n")

val samples = ["f", "fo", "foo", "foob", "fooba", "foobar", "\255\254\253"]
val encoded = map (Base64.encode o Byte.stringToBytes) samples
val () = say encoded
val () = say [Bool.toString (map (Byte.bytesToString o Base64.decode) encoded = samples),
              (Base64.decode "Zm9"; "read") handle Base64.Incomplete => "incomplete",
              (Base64.decodeStrict "Zm9v Zg="; "read") handle Base64.Invalid (at, _) => Int.toString at]

fun hex bytes = Word8Vector.foldr (fn (b, rest) => Word8.toString b ^ "." ^ rest) "" bytes
val () = say [hex (LEB128.wordToBytes 0w624485), hex (LEB128.intToBytes ~123456), hex (LEB128.intToBytes 64),
              Int.toString (#1 (valOf (LEB128.decodeInt List.getItem [0wxC0, 0wxBB, 0wx78])))]

val text = UTF8.implode [0wx41, 0wxE9, 0wx20AC, 0wx1F600]
val () = say (text :: Int.toString (UTF8.size text) :: map Word.toString (UTF8.explode text))
val () = say (map (fn bad => (UTF8.size bad; "read") handle UTF8.Invalid => "invalid" | UTF8.Incomplete => "incomplete")
                ["\192\128", "\237\160\128", "\226\130"])

val () = say (map (Int.toString o EditDistance.distance) [("kitten", "sitting"), ("ab", "ba"), ("", "abc"), ("ca", "abc")])
val () = say [String.toString (ANSITerm.toString [ANSITerm.FG ANSITerm.Red, ANSITerm.BF])]

local
  open FormatComb
in
  val () = print (format (padl 4 int o sp 1 o list bool o sp 1 o option string o sp 1
                          o pad center 6 string o trim right 2 string o nl)
                    42 [true, false] (SOME "x") "mid" "cut")
end

val item = fn Scan.INT n => Int.toString n | Scan.STR s => s | Scan.REAL r => Real.toString r
            | Scan.CHR c => str c | Scan.BOOL b => Bool.toString b | _ => "?"
val () = say (map item (valOf (Scan.sscanf "%d, %x %s %f %b %c" "-12, ff word 2.5 true !")))

local
  open ParserComb
  val words = oneOrMore (skipBefore Char.isSpace (or (string "::", token Char.isAlpha)))
in
  val () = say (valOf (StringCvt.scanString words "a ::bc 1"))
end

val path = OS.FileSys.tmpName ()
val () = IOUtil.withOutputFile (path, print) "redirected"
val () = say ["file:", IOUtil.withInputFile (path, TextIO.inputAll) TextIO.stdIn]
val () = OS.FileSys.remove path
