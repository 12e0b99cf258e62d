signature UTF8 =
sig
  type wchar = word
  datatype decode_strategy = STRICT | REPLACE

  exception Incomplete
  exception Invalid

  val maxCodePoint : wchar
  val replacementCodePoint : wchar

  val getWC : decode_strategy -> (char, 's) StringCvt.reader -> (wchar, 's) StringCvt.reader
  val getWCStrict : (char, 's) StringCvt.reader -> (wchar, 's) StringCvt.reader
  val getu : (char, 's) StringCvt.reader -> (wchar, 's) StringCvt.reader
  val encode : wchar -> string
  val isAscii : wchar -> bool
  val toAscii : wchar -> char
  val fromAscii : char -> wchar
  val toString : wchar -> string

  val size : string -> int
  val size' : substring -> int
  val explode : string -> wchar list
  val implode : wchar list -> string
  val map : (wchar -> wchar) -> string -> string
  val app : (wchar -> unit) -> string -> unit
  val fold : (wchar * 'a -> 'a) -> 'a -> string -> 'a
  val all : (wchar -> bool) -> string -> bool
  val exists : (wchar -> bool) -> string -> bool
end

structure UTF8 : UTF8 =
struct
  type wchar = word
  datatype decode_strategy = STRICT | REPLACE

  exception Incomplete
  exception Invalid

  val maxCodePoint = 0wx10FFFF
  val replacementCodePoint = 0wxFFFD

  (* The Unicode Standard, Table 3-7. The range of the second byte rules out overlong forms and
     surrogates, and a byte out of range is left to start the next character. *)
  fun getWC strategy getc stream =
    let
      fun malformed (problem, rest) =
        case strategy of
          STRICT => raise problem
        | REPLACE => SOME (replacementCodePoint, rest)

      fun continue (0, code, _, stream) = SOME (Word.fromInt code, stream)
        | continue (missing, code, (low, high), stream) =
            case getc stream of
              NONE => malformed (Incomplete, stream)
            | SOME (c, rest) =>
                if ord c < low orelse ord c > high then malformed (Invalid, stream)
                else continue (missing - 1, 64 * code + ord c - 0x80, (0x80, 0xBF), rest)

      val secondByte =
        fn 0xE0 => (0xA0, 0xBF)
         | 0xED => (0x80, 0x9F)
         | 0xF0 => (0x90, 0xBF)
         | 0xF4 => (0x80, 0x8F)
         | _ => (0x80, 0xBF)

      fun start (lead, rest) =
        if lead < 0x80 then SOME (Word.fromInt lead, rest)
        else if lead < 0xC2 orelse lead > 0xF4 then malformed (Invalid, rest)
        else if lead < 0xE0 then continue (1, lead - 0xC0, secondByte lead, rest)
        else if lead < 0xF0 then continue (2, lead - 0xE0, secondByte lead, rest)
        else continue (3, lead - 0xF0, secondByte lead, rest)
    in
      case getc stream of
        SOME (c, rest) => start (ord c, rest)
      | NONE => NONE
    end

  fun getWCStrict getc = getWC STRICT getc
  val getu = getWCStrict

  fun isAscii (code : wchar) = code < 0wx80
  fun toAscii code = chr (Word.toInt (Word.andb (code, 0wx7F)))
  fun fromAscii c = Word.andb (Word.fromInt (ord c), 0wx7F)

  fun encode code =
    let
      fun bytes (0, lead, bits, later) = String.implode (chr (lead + bits) :: later)
        | bytes (count, lead, bits, later) =
            bytes (count - 1, lead, bits div 64, chr (0x80 + bits mod 64) :: later)
      val (continuations, lead) =
        if isAscii code then (0, 0)
        else if code < 0wx800 then (1, 0xC0)
        else if code < 0wx10000 then (2, 0xE0)
        else if code <= maxCodePoint then (3, 0xF0)
        else raise Invalid
    in
      bytes (continuations, lead, Word.toInt code, [])
    end

  fun toString code =
    if isAscii code then Char.toCString (toAscii code)
    else if code < 0wx10000 then "\\u" ^ StringCvt.padLeft #"0" 4 (Word.toString code)
    else if code <= maxCodePoint then "\\U" ^ StringCvt.padLeft #"0" 8 (Word.toString code)
    else raise Invalid

  fun foldPart f result part =
    case getu Substring.getc part of
      SOME (code, rest) => foldPart f (f (code, result)) rest
    | NONE => result

  fun fold f initial text = foldPart f initial (Substring.full text)
  fun size' part = foldPart (fn (_, count) => count + 1) 0 part
  fun size text = size' (Substring.full text)
  fun explode text = rev (fold op :: [] text)
  fun implode codes = concat (List.map encode codes)
  fun map f text = implode (List.map f (explode text))
  fun app f text = fold (fn (code, ()) => f code) () text

  fun exists test text =
    let
      fun search part =
        case getu Substring.getc part of
          SOME (code, rest) => test code orelse search rest
        | NONE => false
    in
      search (Substring.full text)
    end

  fun all test text = not (exists (not o test) text)
end
