(* Pieces that the `scan` functions of the library share. *)
structure Scan =
struct
  fun map f (SOME (value, rest)) = SOME (f value, rest)
    | map _ NONE = NONE

  (* What follows `text` in the source, whose characters are first put through `normalize`. *)
  fun literalBy normalize text getc source =
    let
      fun loop (index, source) =
        if index = size text then SOME source
        else
          case getc source of
            SOME (c, rest) =>
              if normalize c = Primitive.string_unsafeSub (text, index) then loop (index + 1, rest)
              else NONE
          | NONE => NONE
    in
      loop (0, source)
    end

  fun literal text getc source = literalBy (fn c => c) text getc source

  (* The meaning of the first of some lower-case words that the source starts with, in any case. *)
  fun keyword [] _ _ = NONE
    | keyword ((word, meaning) :: others) getc source =
        case literalBy Ascii.toLower word getc source of
          SOME rest => SOME (meaning, rest)
        | NONE => keyword others getc source

  (* Whether an optional sign is a minus. *)
  fun sign getc source =
    case getc source of
      SOME (#"~", rest) => (true, rest)
    | SOME (#"-", rest) => (true, rest)
    | SOME (#"+", rest) => (false, rest)
    | _ => (false, source)

  fun digit base getc source =
    case getc source of
      SOME (c, rest) => if Ascii.digitValue c < base then SOME (Ascii.digitValue c, rest) else NONE
    | NONE => NONE

  (* Between `least` and `most` digits, whose value fits an int. *)
  fun digits {base, least, most} getc source =
    let
      fun loop (count, value, source) =
        case if count < most then digit base getc source else NONE of
          SOME (d, rest) => loop (count + 1, value * base + d, rest)
        | NONE => if count < least then NONE else SOME (value, source)
    in
      loop (0, 0, source)
    end

  (* One or more digits, of any value. *)
  fun natural base getc source =
    let
      fun large (value, source) =
        let
          val (more, rest) = StringCvt.splitl (fn c => Ascii.digitValue c < base) getc source
          val text = Primitive.intinf_format (Primitive.intinf_fromInt value, base) ^ more
        in
          SOME (Primitive.intinf_parse (text, base), rest)
        end
      fun small (value, source) =
        case digit base getc source of
          NONE => SOME (Primitive.intinf_fromInt value, source)
        | SOME (d, rest) =>
            if value < 0x8000000 then small (value * base + d, rest) else large (value, source)
    in
      case digit base getc source of
        SOME first => small first
      | NONE => NONE
    end

  (* As `natural`, after one of the prefixes, if a digit follows that. *)
  fun prefixedNatural [] base getc source = natural base getc source
    | prefixedNatural (prefix :: others) base getc source =
        case Option.mapPartial (natural base getc) (literal prefix getc source) of
          NONE => prefixedNatural others base getc source
        | found => found

  fun base StringCvt.BIN = 2
    | base StringCvt.OCT = 8
    | base StringCvt.DEC = 10
    | base StringCvt.HEX = 16

  (* Digits with an optional point: those before it, and those after. One side has some. *)
  fun decimal getc source =
    let
      val (whole, afterWhole) = StringCvt.splitl Ascii.isDigit getc source
      val (fraction, afterFraction) =
        case getc afterWhole of
          SOME (#".", rest) => StringCvt.splitl Ascii.isDigit getc rest
        | _ => ("", afterWhole)
    in
      if fraction <> "" then SOME ((whole, fraction), afterFraction)
      else if whole <> "" then SOME ((whole, ""), afterWhole)
      else NONE
    end
end
