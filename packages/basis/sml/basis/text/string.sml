structure String : STRING =
struct
  type string = string
  type char = char

  val maxSize = Build.maxStringSize
  val size = size
  val sub = Primitive.string_sub
  val substring = substring
  val op ^ = op ^
  val concat = concat
  val concatWith = Pieces.join
  val str = str
  val implode = implode
  val explode = explode
  val compare = Pieces.compare
  val collate = CharVector.collate

  fun extract (s, start, count) =
    Primitive.string_unsafeSlice (s, start, start + Range.count (size s, start, count))

  fun map f s = Build.tabulateString (size s, fn index => f (Primitive.string_unsafeSub (s, index)))
  fun translate f s = Pieces.translate f (s, 0, size s)

  fun split keepEmpty isDelimiter s =
    Pieces.split {keepEmpty = keepEmpty, piece = Primitive.string_unsafeSlice} isDelimiter
      (s, 0, size s)

  fun tokens isDelimiter s = split false isDelimiter s
  fun fields isDelimiter s = split true isDelimiter s

  fun isPrefix part s = Primitive.string_occursAt (s, part, 0)
  fun isSubstring part s = Primitive.string_indexOf (s, part, 0) >= 0

  fun isSuffix part s =
    size part <= size s andalso Primitive.string_occursAt (s, part, size s - size part)

  fun toString s = translate Escapes.toSml s
  fun toCString s = translate Escapes.toC s

  (* As many characters as there are. It fails if the source starts with something else. *)
  fun scanAll scanCharacter getc source =
    let
      fun loop (text, source) =
        case scanCharacter getc source of
          SOME (c, rest) => loop (text ^ str c, rest)
        | NONE => (text, source)
      val scanned as (text, _) = loop ("", source)
    in
      if text = "" andalso isSome (getc source) then NONE else SOME scanned
    end

  fun scan getc source =
    case scanAll Escapes.scanSml getc source of
      NONE => Option.map (fn rest => ("", Escapes.skipGaps getc rest)) (Escapes.gap getc source)
    | scanned => scanned

  fun fromString text = StringCvt.scanString scan text
  fun fromCString text = StringCvt.scanString (scanAll Escapes.scanC) text

  val op < = Primitive.string_less
  val op <= = Primitive.string_lessEqual
  val op > = Primitive.string_greater
  val op >= = Primitive.string_greaterEqual
end
