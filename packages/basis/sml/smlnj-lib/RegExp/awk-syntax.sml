(* Aho, Kernighan and Weinberger, "The AWK Programming Language", with POSIX's intervals. Each
   function takes characters, and gives what it has read and the characters that are left. *)
structure AwkSyntax : REGEXP_PARSER =
struct
  structure R = RegExpSyntax

  exception Malformed

  fun code (radix, digits, rest) =
    case StringCvt.scanString (Int.scan radix) (implode digits) of
      SOME number => if number <= Char.maxOrd then (chr number, rest) else raise Malformed
    | NONE => raise Malformed

  fun isOctal c = #"0" <= c andalso c <= #"7"

  fun upTo (limit, test) chars =
    case chars of
      c :: rest =>
        if limit > 0 andalso test c then
          let val (taken, rest) = upTo (limit - 1, test) rest in (c :: taken, rest) end
        else ([], chars)
    | [] => ([], [])

  fun escape (#"b" :: rest) = (#"\b", rest)
    | escape (#"f" :: rest) = (#"\f", rest)
    | escape (#"n" :: rest) = (#"\n", rest)
    | escape (#"r" :: rest) = (#"\r", rest)
    | escape (#"t" :: rest) = (#"\t", rest)
    | escape (#"x" :: chars) =
        let
          val (digits, rest) = upTo (2, Char.isHexDigit) chars
        in
          code (StringCvt.HEX, digits, rest)
        end
    | escape (chars as c :: afterOne) =
        (case upTo (3, isOctal) chars of
           ([], _) => (c, afterOne)
         | (digits, rest) => code (StringCvt.OCT, digits, rest))
    | escape [] = raise Malformed

  fun character (#"\\" :: rest) = escape rest
    | character (c :: rest) = (c, rest)
    | character [] = raise Malformed

  (* After `[` or `[^`. A bracket that comes first, or a hyphen at either end, is a member.
     AWK has no named classes, and one is refused lest it be read as its letters. *)
  fun members (set, chars) =
    let
      val (low, afterLow) =
        case chars of
          #"[" :: #":" :: _ => raise Malformed
        | _ => character chars
      val (high, rest) =
        case afterLow of
          #"-" :: #"]" :: _ => (low, afterLow)
        | #"-" :: more => character more
        | _ => (low, afterLow)
      val set = if high < low then raise Malformed else R.addRange (set, low, high)
    in
      case rest of
        #"]" :: rest => (set, rest)
      | _ => members (set, rest)
    end

  fun count chars =
    let
      val (digits, rest) = StringCvt.splitl Char.isDigit List.getItem chars
    in
      (Int.fromString digits handle Overflow => raise Malformed, rest)
    end

  (* After `{`. *)
  fun interval (syntax, chars) =
    case count chars of
      (SOME least, #"}" :: rest) => (R.Interval (syntax, least, SOME least), rest)
    | (SOME least, #"," :: more) =>
        (case count more of
           (most, #"}" :: rest) =>
             if getOpt (most, least) < least then raise Malformed
             else (R.Interval (syntax, least, most), rest)
         | _ => raise Malformed)
    | _ => raise Malformed

  fun repeated (syntax, #"?" :: rest) = repeated (R.optional syntax, rest)
    | repeated (syntax, #"*" :: rest) = repeated (R.closure syntax, rest)
    | repeated (syntax, #"+" :: rest) = repeated (R.posClosure syntax, rest)
    | repeated (syntax, #"{" :: rest) = repeated (interval (syntax, rest))
    | repeated parsed = parsed

  fun wrap make (parsed, rest) = (make parsed, rest)

  fun joined _ [only] = only
    | joined make reversed = make (rev reversed)

  fun alternatives (earlier, chars) =
    case sequence ([], chars) of
      (branch, #"|" :: rest) => alternatives (branch :: earlier, rest)
    | (branch, rest) => (joined R.Alt (branch :: earlier), rest)

  and sequence (earlier, chars) =
    if null chars orelse Char.contains "|)" (hd chars) then (joined R.Concat earlier, chars)
    else let val (part, rest) = repeated (atom chars) in sequence (part :: earlier, rest) end

  and atom (#"(" :: chars) =
        (case alternatives ([], chars) of
           (inner, #")" :: rest) => (R.Group inner, rest)
         | _ => raise Malformed)
    | atom (#"[" :: #"^" :: rest) = wrap R.NonmatchSet (members (R.CharSet.empty, rest))
    | atom (#"[" :: rest) = wrap R.MatchSet (members (R.CharSet.empty, rest))
    | atom (#"." :: rest) = (R.NonmatchSet (R.CharSet.fromList [#"\000", #"\n"]), rest)
    | atom (#"^" :: rest) = (R.Begin, rest)
    | atom (#"$" :: rest) = (R.End, rest)
    | atom chars =
        if Char.contains "?*+" (hd chars) then raise Malformed else wrap R.Char (character chars)

  (* An expression runs to the end of the stream. *)
  fun scan getc stream =
    let
      val (text, rest) = StringCvt.splitl (fn _ => true) getc stream
    in
      case alternatives ([], explode text) of
        (syntax, []) => SOME (syntax, rest)
      | _ => NONE
    end
    handle Malformed => NONE
end
