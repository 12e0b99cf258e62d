(* Characters as they are written in the strings of SML and of C. *)
structure Escapes =
struct
  (* The letters that stand for the characters from #"\a" to #"\r". *)
  val letters = "abtnvfr"

  fun padded (code, base) =
    StringCvt.padLeft #"0" 3 (Primitive.intinf_format (Primitive.intinf_fromInt code, base))

  fun hasLetter c = #"\a" <= c andalso c <= #"\r"
  fun letter c = "\\" ^ str (Primitive.string_unsafeSub (letters, ord c - ord #"\a"))

  fun toSml c =
    if c = #"\\" orelse c = #"\"" then "\\" ^ str c
    else if Ascii.isPrint c then str c
    else if hasLetter c then letter c
    else if c < #" " then "\\^" ^ str (chr (ord c + 64))
    else "\\" ^ padded (ord c, 10)

  fun toC c =
    if c = #"?" orelse c = #"'" then "\\" ^ str c
    else if Ascii.isPrint c orelse hasLetter c then toSml c
    else "\\" ^ padded (ord c, 8)

  fun ofCode (SOME (code, rest)) = if code <= 255 then SOME (chr code, rest) else NONE
    | ofCode NONE = NONE

  fun control getc source =
    case getc source of
      SOME (c, rest) => if #"@" <= c andalso c <= #"_" then SOME (chr (ord c - 64), rest) else NONE
    | NONE => NONE

  (* The escapes that both languages have, after the backslash and the character `c`. *)
  fun commonEscape getc (c, rest) =
    if c = #"\\" orelse c = #"\"" then SOME (c, rest)
    else if c = #"^" then control getc rest
    else
      case Primitive.string_indexOf (letters, str c, 0) of
        ~1 => NONE
      | index => SOME (chr (ord #"\a" + index), rest)

  fun smlEscape getc source =
    case getc source of
      NONE => NONE
    | SOME (#"u", rest) => ofCode (Scan.digits {base = 16, least = 4, most = 4} getc rest)
    | SOME (#"U", rest) =>
        (ofCode (Scan.digits {base = 16, least = 8, most = 8} getc rest) handle Overflow => NONE)
    | SOME (next as (c, _)) =>
        if Ascii.isDigit c then ofCode (Scan.digits {base = 10, least = 3, most = 3} getc source)
        else commonEscape getc next

  fun cEscape getc source =
    case getc source of
      NONE => NONE
    | SOME (#"x", rest) =>
        (ofCode (Scan.map Primitive.intinf_toInt (Scan.natural 16 getc rest))
         handle Overflow => NONE)
    | SOME (next as (c, _)) =>
        if c = #"?" orelse c = #"'" then SOME next
        else if Ascii.isDigit c then
          ofCode (Scan.digits {base = 8, least = 1, most = 3} getc source)
        else commonEscape getc next

  fun character escape getc source =
    case getc source of
      SOME (#"\\", rest) => escape getc rest
    | SOME (c, rest) => if Ascii.isPrint c andalso c <> #"\"" then SOME (c, rest) else NONE
    | NONE => NONE

  (* What follows a gap: white space between two backslashes. *)
  fun gap getc source =
    case Option.mapPartial getc (Scan.literal "\\" getc source) of
      SOME (c, rest) =>
        if Ascii.isSpace c then Scan.literal "\\" getc (StringCvt.skipWS getc rest) else NONE
    | NONE => NONE

  fun skipGaps getc source =
    case gap getc source of
      SOME rest => skipGaps getc rest
    | NONE => source

  fun scanSml getc source =
    case character smlEscape getc (skipGaps getc source) of
      SOME (c, rest) => SOME (c, skipGaps getc rest)
    | NONE => NONE

  fun scanC getc source = character cEscape getc source
end
