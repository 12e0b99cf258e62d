structure StringCvt :> STRING_CVT =
struct
  datatype radix = BIN | OCT | DEC | HEX
  datatype realfmt =
      SCI of int option
    | FIX of int option
    | GEN of int option
    | EXACT

  type ('a, 'b) reader = 'b -> ('a * 'b) option
  type cs = int

  fun padding (c, width, s) =
    if width <= size s then ""
    else if width > Build.maxStringSize then raise Size
    else Primitive.string_repeat (str c, width - size s)

  fun padLeft c width s = padding (c, width, s) ^ s
  fun padRight c width s = s ^ padding (c, width, s)

  fun splitl test getc source =
    let
      fun loop (taken, source) =
        case getc source of
          SOME (c, rest) => if test c then loop (taken ^ str c, rest) else (taken, source)
        | NONE => (taken, source)
    in
      loop ("", source)
    end

  fun takel test getc source = #1 (splitl test getc source)

  fun dropl test getc source =
    case getc source of
      SOME (c, rest) => if test c then dropl test getc rest else source
    | NONE => source

  fun skipWS getc source = dropl Ascii.isSpace getc source

  fun scanString scan s =
    let
      fun getc index =
        if index < size s then SOME (Primitive.string_unsafeSub (s, index), index + 1) else NONE
    in
      case scan getc 0 of
        SOME (value, _) => SOME value
      | NONE => NONE
    end
end
