(* Classes of characters, which scanning needs before Char is declared. *)
structure Ascii =
struct
  fun isAscii c = c <= #"\127"
  fun isUpper c = #"A" <= c andalso c <= #"Z"
  fun isLower c = #"a" <= c andalso c <= #"z"
  fun isDigit c = #"0" <= c andalso c <= #"9"
  fun isAlpha c = isLower c orelse isUpper c
  fun isAlphaNum c = isAlpha c orelse isDigit c
  fun isSpace c = c = #" " orelse (#"\t" <= c andalso c <= #"\r")
  fun isGraph c = #"!" <= c andalso c <= #"~"
  fun isPrint c = #" " <= c andalso c <= #"~"
  fun isPunct c = isGraph c andalso not (isAlphaNum c)
  fun isCntrl c = c < #" " orelse c = #"\127"

  fun toLower c = if isUpper c then Primitive.char_unsafeChr (ord c + 32) else c
  fun toUpper c = if isLower c then Primitive.char_unsafeChr (ord c - 32) else c

  (* A character that is no digit is worth more than any radix. *)
  fun digitValue c =
    if isDigit c then ord c - ord #"0"
    else if isAlpha c then ord (toLower c) - ord #"a" + 10
    else 36

  fun isHexDigit c = digitValue c < 16
end
