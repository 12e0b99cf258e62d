local
  structure Sequences = PlainSequences (type elem = Primitive.widechar)
in
  structure WideCharVector = Sequences.Vector
  structure WideCharVectorSlice = Sequences.VectorSlice
  structure WideCharArray = Sequences.Array
  structure WideCharArraySlice = Sequences.ArraySlice
  structure WideCharArray2 = Sequences.Array2
end

(* Every code point of Unicode. Only those of ASCII belong to any class, as in MLton. *)
structure WideChar : CHAR =
struct
  type char = Primitive.widechar
  type string = char vector

  val maxOrd = 0x10FFFF

  fun ord c = Int32.toInt (WideCode.toInt32 c)

  fun chr code =
    if code < 0 orelse code > maxOrd then raise Chr else WideCode.ofInt32 (Int32.fromInt code)

  val minChar = chr 0
  val maxChar = chr maxOrd

  fun succ c = if c = maxChar then raise Chr else chr (ord c + 1)
  fun pred c = chr (ord c - 1)
  fun compare (a, b) = Int.compare (ord a, ord b)
  fun contains s c = Vector.exists (fn other => other = (c : char)) s
  fun notContains s c = not (contains s c)

  fun isAscii c = ord c < 128
  fun narrow c = Char.chr (ord c)
  fun widen c = chr (Char.ord c)
  fun ifAscii test c = isAscii c andalso test (narrow c)
  fun onAscii change c = if isAscii c then widen (change (narrow c)) else c

  fun toLower c = onAscii Char.toLower c
  fun toUpper c = onAscii Char.toUpper c
  fun isAlpha c = ifAscii Char.isAlpha c
  fun isAlphaNum c = ifAscii Char.isAlphaNum c
  fun isCntrl c = ifAscii Char.isCntrl c
  fun isDigit c = ifAscii Char.isDigit c
  fun isGraph c = ifAscii Char.isGraph c
  fun isHexDigit c = ifAscii Char.isHexDigit c
  fun isLower c = ifAscii Char.isLower c
  fun isPrint c = ifAscii Char.isPrint c
  fun isSpace c = ifAscii Char.isSpace c
  fun isPunct c = ifAscii Char.isPunct c
  fun isUpper c = ifAscii Char.isUpper c

  fun escape narrowEscape c =
    let
      fun hex digits = StringCvt.padLeft #"0" digits (Int.fmt StringCvt.HEX (ord c))
    in
      if ord c < 256 then narrowEscape (narrow c)
      else if ord c < 65536 then "\\u" ^ hex 4
      else "\\U" ^ hex 8
    end

  fun toString c = escape Char.toString c
  fun toCString c = escape Char.toCString c

  (* A code after one of the prefixes, or else what the narrow scanner reads. *)
  fun scanWith (prefixes, narrowScan) getc source =
    let
      fun code (prefix, digits) =
        Option.mapPartial (Scan.digits digits getc) (Scan.literal prefix getc source)
    in
      case List.mapPartial code prefixes of
        (code, rest) :: _ => if code <= maxOrd then SOME (chr code, rest) else NONE
      | [] => Scan.map widen (narrowScan getc source)
    end
    handle Overflow => NONE

  val unicode =
    [("\\u", {base = 16, least = 4, most = 4}), ("\\U", {base = 16, least = 8, most = 8})]
  val decimal = ("\\", {base = 10, least = 3, most = 3})
  val hexadecimal = ("\\x", {base = 16, least = 1, most = String.maxSize})

  fun scan getc source =
    scanWith (decimal :: unicode, Char.scan) getc (Escapes.skipGaps getc source)

  fun fromString text = StringCvt.scanString scan text

  fun fromCString text =
    StringCvt.scanString (scanWith (hexadecimal :: unicode, Escapes.scanC)) text

  val op < = op < : char * char -> bool
  val op <= = op <= : char * char -> bool
  val op > = op > : char * char -> bool
  val op >= = op >= : char * char -> bool
end
