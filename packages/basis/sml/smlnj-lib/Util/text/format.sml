signature FORMAT =
sig
  datatype fmt_item =
      ATOM of Atom.atom
    | LINT of LargeInt.int
    | INT of int
    | LWORD of LargeWord.word
    | WORD of word
    | WORD8 of Word8.word
    | BOOL of bool
    | CHR of char
    | STR of string
    | REAL of real
    | LREAL of LargeReal.real
    | LEFT of int * fmt_item
    | RIGHT of int * fmt_item

  exception BadFormat
  exception BadFmtList

  val format : string -> fmt_item list -> string
  val formatf : string -> (string -> unit) -> fmt_item list -> unit
end

structure Format : FORMAT =
struct
  datatype fmt_item =
      ATOM of Atom.atom
    | LINT of LargeInt.int
    | INT of int
    | LWORD of LargeWord.word
    | WORD of word
    | WORD8 of Word8.word
    | BOOL of bool
    | CHR of char
    | STR of string
    | REAL of real
    | LREAL of LargeReal.real
    | LEFT of int * fmt_item
    | RIGHT of int * fmt_item

  exception BadFormat
  exception BadFmtList

  type field = {flags : string, width : int, precision : int option, letter : char}
  datatype directive = Text of string | Field of field

  fun number digits = getOpt (Int.fromString (Substring.string digits), 0)

  fun parseField source =
    let
      val (flags, afterFlags) = Substring.splitl (Char.contains " +~-0#") source
      val (width, afterWidth) = Substring.splitl Char.isDigit afterFlags
      val (precision, afterPrecision) =
        case Substring.getc afterWidth of
          SOME (#".", rest) =>
            (SOME (number (Substring.takel Char.isDigit rest)), Substring.dropl Char.isDigit rest)
        | _ => (NONE, afterWidth)
      val flags = Substring.string flags
    in
      case Substring.getc afterPrecision of
        SOME (#"%", rest) => (Text "%", rest)
      | SOME (letter, rest) =>
          if Char.notContains "doxXeEfFgGbcs" letter
             orelse Char.contains flags #" " andalso Char.contains flags #"+"
          then
            raise BadFormat
          else
            (Field {flags = flags, width = number width, precision = precision, letter = letter},
             rest)
      | NONE => raise BadFormat
    end
    handle Overflow => raise BadFormat

  fun parse source =
    case Substring.getc source of
      NONE => []
    | SOME (#"%", rest) =>
        let val (directive, rest) = parseField rest in directive :: parse rest end
    | SOME _ =>
        let
          val (text, rest) = Substring.splitl (fn c => c <> #"%") source
        in
          Text (Substring.string text) :: parse rest
        end

  fun has (field : field) flag = Char.contains (#flags field) flag
  fun minus field = if has field #"~" then "~" else "-"
  fun lower text = String.map Char.toLower text

  fun pad (field : field) text =
    if has field #"-" then StringCvt.padRight #" " (#width field) text
    else StringCvt.padLeft #" " (#width field) text

  fun sign field negative =
    if negative then minus field
    else if has field #"+" then "+"
    else if has field #" " then " "
    else ""

  fun signed field (negative, prefix, digits) =
    let
      val lead = sign field negative ^ prefix
    in
      if has field #"0" then lead ^ StringCvt.padLeft #"0" (#width field - size lead) digits
      else pad field (lead ^ digits)
    end

  fun integer field (n : LargeInt.int) =
    let
      fun digits radix = LargeInt.fmt radix (abs n)
      fun write (prefix, text) = signed field (n < 0, if has field #"#" then prefix else "", text)
    in
      case #letter field of
        #"d" => write ("", digits StringCvt.DEC)
      | #"o" => write ("0", digits StringCvt.OCT)
      | #"x" => write ("0x", lower (digits StringCvt.HEX))
      | #"X" => write ("0X", digits StringCvt.HEX)
      | _ => raise BadFmtList
    end

  fun withExponent (field : field) (mantissa, exponent) =
    concat
      [mantissa,
       if Char.isUpper (#letter field) then "E" else "e",
       if exponent < 0 then minus field else "",
       StringCvt.padLeft #"0" 2 (Int.toString (abs exponent))]

  (* C's rule for %g. *)
  fun general field (count, magnitude) =
    let
      fun trim text =
        if has field #"#" orelse Char.notContains text #"." then text
        else
          Substring.string
            (Substring.dropr (fn c => c = #".")
               (Substring.dropr (fn c => c = #"0") (Substring.full text)))
      val (mantissa, exponent) = FormatDigits.scientific (count - 1, magnitude)
    in
      if exponent < ~4 orelse exponent >= count then withExponent field (trim mantissa, exponent)
      else trim (FormatDigits.fixed (count - 1 - exponent, magnitude))
    end

  fun floating (field : field) x =
    let
      val precision = getOpt (#precision field, 6)
      fun digits () =
        case Char.toLower (#letter field) of
          #"f" =>
            FormatDigits.fixed (precision, abs x)
            ^ (if precision = 0 andalso has field #"#" then "." else "")
        | #"e" => withExponent field (FormatDigits.scientific (precision, abs x))
        | _ => general field (Int.max (precision, 1), abs x)
    in
      if Char.notContains "eEfFgG" (#letter field) then raise BadFmtList
      else if Real.isNan x then pad field "nan"
      else pad field (sign field (x < 0.0) ^ (if Real.isFinite x then digits () else "inf"))
    end

  fun convert (field as {letter, precision, ...} : field) item =
    case (letter, item) of
      (_, LEFT (width, inner)) => StringCvt.padRight #" " width (convert field inner)
    | (_, RIGHT (width, inner)) => StringCvt.padLeft #" " width (convert field inner)
    | (_, INT n) => integer field (Int.toLarge n)
    | (_, LINT n) => integer field n
    | (_, WORD w) => integer field (Word.toLargeInt w)
    | (_, WORD8 w) => integer field (Word8.toLargeInt w)
    | (_, LWORD w) => integer field (LargeWord.toLargeInt w)
    | (_, REAL x) => floating field x
    | (_, LREAL x) => floating field x
    | (#"b", BOOL b) => pad field (Bool.toString b)
    | (#"c", CHR c) => pad field (str c)
    | (#"s", ATOM atom) => convert field (STR (Atom.toString atom))
    | (#"s", STR s) => pad field (substring (s, 0, Int.min (size s, getOpt (precision, size s))))
    | _ => raise BadFmtList

  fun format template =
    let
      val directives = parse (Substring.full template)
      fun fill ([], [], text) = text
        | fill (Text part :: rest, items, text) = fill (rest, items, text ^ part)
        | fill (Field field :: rest, item :: items, text) =
            fill (rest, items, text ^ convert field item)
        | fill _ = raise BadFmtList
    in
      fn items => fill (directives, items, "")
    end

  fun formatf template = let val write = format template in fn consume => consume o write end
end
