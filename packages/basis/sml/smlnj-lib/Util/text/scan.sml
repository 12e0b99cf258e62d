signature SCAN =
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

  val sscanf : string -> string -> fmt_item list option
  val scanf : string -> (char, 'a) StringCvt.reader -> (fmt_item list, 'a) StringCvt.reader
end

(* Reads text by a format, as C's scanf does, but blanks are skipped before all but `%[…]`. *)
structure Scan : SCAN =
struct
  datatype fmt_item = datatype Format.fmt_item
  exception BadFormat = Format.BadFormat

  structure Parse = ParserComb

  datatype conversion =
      Integer of StringCvt.radix
    | Float
    | Truth
    | Character
    | Run
    | Set of set
  withtype set = char -> bool

  datatype directive =
      Blanks
    | Literal of char
    | Field of {kept : bool, width : int option, conversion : conversion}

  (* The members of `%[…]`. The first may be a bracket. *)
  fun parseSet chars =
    let
      fun ranges (#"]" :: rest, found as _ :: _) =
            (fn c => List.exists (fn (low, high) => low <= c andalso c <= high) found, rest)
        | ranges (low :: #"-" :: #"]" :: rest, found) =
            ranges (#"]" :: rest, (low, low) :: (#"-", #"-") :: found)
        | ranges (low :: #"-" :: high :: rest, found) = ranges (rest, (low, high) :: found)
        | ranges (c :: rest, found) = ranges (rest, (c, c) :: found)
        | ranges ([], _) = raise BadFormat
    in
      case chars of
        #"^" :: chars => let val (test, rest) = ranges (chars, []) in (Set (not o test), rest) end
      | _ => let val (test, rest) = ranges (chars, []) in (Set test, rest) end
    end

  fun parseConversion (#"[" :: rest) = parseSet rest
    | parseConversion (#"d" :: rest) = (Integer StringCvt.DEC, rest)
    | parseConversion (#"o" :: rest) = (Integer StringCvt.OCT, rest)
    | parseConversion (#"b" :: rest) = (Truth, rest)
    | parseConversion (#"c" :: rest) = (Character, rest)
    | parseConversion (#"s" :: rest) = (Run, rest)
    | parseConversion (c :: rest) =
        if Char.contains "xX" c then (Integer StringCvt.HEX, rest)
        else if Char.contains "eEfFgG" c then (Float, rest)
        else raise BadFormat
    | parseConversion [] = raise BadFormat

  fun parseFormat [] = []
    | parseFormat (#"%" :: #"%" :: rest) = Literal #"%" :: parseFormat rest
    | parseFormat (#"%" :: #"*" :: rest) = parseField (false, rest)
    | parseFormat (#"%" :: rest) = parseField (true, rest)
    | parseFormat (c :: rest) = (if Char.isSpace c then Blanks else Literal c) :: parseFormat rest

  and parseField (kept, chars) =
    let
      val (digits, chars) = StringCvt.splitl Char.isDigit List.getItem chars
      val (conversion, rest) = parseConversion chars
    in
      Field {kept = kept, width = Int.fromString digits, conversion = conversion}
      :: parseFormat rest
    end

  fun integer number = INT (Int.fromLarge number) handle Overflow => LINT number

  fun convert (Integer radix) = Parse.wrap (IntInf.scan radix, integer)
    | convert Float = Parse.wrap (Real.scan, REAL)
    | convert Truth = Parse.wrap (Bool.scan, BOOL)
    | convert Character = Parse.wrap (fn getc => getc, CHR)
    | convert Run = Parse.wrap (Parse.token (not o Char.isSpace), STR)
    | convert (Set test) = Parse.wrap (Parse.token test, STR)

  fun readField (width, conversion) getc stream =
    let
      fun limited (_, SOME 0) = NONE
        | limited (stream, room) =
            Option.map (fn (c, rest) => (c, (rest, Option.map (fn n => n - 1) room))) (getc stream)
      val start =
        case conversion of
          Set _ => stream
        | _ => StringCvt.skipWS getc stream
    in
      Option.map (fn (item, (rest, _)) => (item, rest)) (convert conversion limited (start, width))
    end

  fun follow (Blanks, rest) = Parse.skipBefore Char.isSpace rest
    | follow (Literal c, rest) =
        Parse.skipBefore Char.isSpace (Parse.bind (Parse.char c, fn _ => rest))
    | follow (Field {kept, width, conversion}, rest) =
        Parse.seqWith (fn (item, items) => if kept then item :: items else items)
          (readField (width, conversion), rest)

  fun scanf format = foldr follow (Parse.result []) (parseFormat (explode format))
  fun sscanf format = StringCvt.scanString (scanf format)
end
