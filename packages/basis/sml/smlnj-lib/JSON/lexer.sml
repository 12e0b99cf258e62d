(* Each function reads from the source's place, and leaves it after what it has read. *)
structure JSONLexer =
struct
  exception Syntax of string

  val peek = JSONSource.peek
  val advance = JSONSource.advance

  fun expected (source, wanted) =
    raise Syntax
      (concat
         ["expected ",
          wanted,
          ", found ",
          case peek source of
            SOME c => "`" ^ Char.toString c ^ "`"
          | NONE => "the end of the input"])

  fun accept (source, c) = peek source = SOME c andalso (advance source; true)
  fun require source c = if accept (source, c) then () else expected (source, "`" ^ str c ^ "`")
  fun keyword (source, word) = CharVector.app (require source) word

  fun takeWhile test source =
    let
      fun take chars =
        case Option.mapPartial (Option.filter test) (peek source) of
          SOME c => (advance source; take (c :: chars))
        | NONE => implode (rev chars)
    in
      take []
    end

  fun skipByteOrderMark source =
    if accept (source, #"\239") then keyword (source, "\187\191") else ()

  fun finishComment source =
    if accept (source, #"*") then (if accept (source, #"/") then () else finishComment source)
    else if isSome (peek source) then (advance source; finishComment source)
    else expected (source, "`*/`")

  (* As in SML/NJ, a comment of C's may stand where a blank may. *)
  fun skipBlanks source =
    case peek source of
      SOME #"/" => (keyword (source, "/*"); finishComment source; skipBlanks source)
    | SOME c => if Char.contains " \t\r\n" c then (advance source; skipBlanks source) else ()
    | NONE => ()

  datatype number = Integer of IntInf.int | Float of real

  fun digits source =
    case takeWhile Char.isDigit source of
      "" => expected (source, "a digit")
    | text => text

  fun number source =
    let
      fun minus () = if accept (source, #"-") then "~" else ""
      val sign = minus ()
      val whole = digits source
      val fraction = if accept (source, #".") then "." ^ digits source else ""
      val exponent =
        if accept (source, #"e") orelse accept (source, #"E") then
          (if accept (source, #"+") then "e" else "e" ^ minus ()) ^ digits source
        else ""
    in
      if whole <> "0" andalso String.isPrefix "0" whole then raise Syntax "a number has a leading 0"
      else if fraction ^ exponent = "" then Integer (valOf (IntInf.fromString (sign ^ whole)))
      else Float (valOf (Real.fromString (concat [sign, whole, fraction, exponent])))
    end

  fun codeUnit source =
    let
      fun digit _ =
        case Option.mapPartial (Option.filter Char.isHexDigit) (peek source) of
          SOME c => (advance source; c)
        | NONE => expected (source, "a hexadecimal digit")
    in
      valOf (Word.fromString (CharVector.tabulate (4, digit)))
    end

  (* After `\u`. A character beyond U+FFFF is written as two surrogates. *)
  fun codePoint source =
    let
      fun isSurrogate (base, code) = base <= code andalso code < base + 0wx400
      fun unpaired () = raise Syntax "a surrogate has no partner"
      val first = codeUnit source
    in
      if isSurrogate (0wxDC00, first) then unpaired ()
      else if not (isSurrogate (0wxD800, first)) then first
      else if accept (source, #"\\") andalso accept (source, #"u") then
        let
          val second = codeUnit source
        in
          if isSurrogate (0wxDC00, second) then
            0wx10000 + (first - 0wxD800) * 0wx400 + (second - 0wxDC00)
          else unpaired ()
        end
      else unpaired ()
    end

  val escapes =
    [(#"\"", "\""),
     (#"\\", "\\"),
     (#"/", "/"),
     (#"b", "\b"),
     (#"f", "\f"),
     (#"n", "\n"),
     (#"r", "\r"),
     (#"t", "\t")]

  fun escape source =
    case List.find (fn (letter, _) => accept (source, letter)) escapes of
      SOME (_, meaning) => meaning
    | NONE =>
        if accept (source, #"u") then UTF8.encode (codePoint source)
        else expected (source, "an escape")

  fun string source =
    let
      fun isPlain c = c >= #" " andalso c <> #"\"" andalso c <> #"\\"
      fun read pieces =
        let
          val pieces = takeWhile isPlain source :: pieces
        in
          if accept (source, #"\\") then read (escape source :: pieces)
          else (require source #"\""; concat (rev pieces))
        end
      val text = (require source #"\""; read [])
      val isWellFormed =
        (UTF8.app ignore text; true) handle UTF8.Invalid => false | UTF8.Incomplete => false
    in
      if isWellFormed then text else raise Syntax "a string is not UTF-8"
    end
end
