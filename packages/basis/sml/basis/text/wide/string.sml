structure WideString : STRING =
struct
  structure Parts = WideSubstring

  type char = WideChar.char
  type string = WideChar.string

  val maxSize = Vector.maxLen
  val size = Vector.length
  val sub = Vector.sub
  val concat = Vector.concat
  val implode = Vector.fromList
  val explode = Vector.toList
  val map = Vector.map
  val collate = Vector.collate

  fun str c = implode [c]
  fun extract bounds = Parts.string (Parts.extract bounds)
  fun substring bounds = Parts.string (Parts.substring bounds)
  fun concatWith separator parts = Parts.concatWith separator (List.map Parts.full parts)
  fun translate f s = Parts.translate f (Parts.full s)
  fun tokens test s = List.map Parts.string (Parts.tokens test (Parts.full s))
  fun fields test s = List.map Parts.string (Parts.fields test (Parts.full s))
  fun isPrefix part s = Parts.isPrefix part (Parts.full s)
  fun isSubstring part s = Parts.isSubstring part (Parts.full s)
  fun isSuffix part s = Parts.isSuffix part (Parts.full s)
  fun compare pair = collate WideChar.compare pair

  fun toString s = String.concatWithMap "" WideChar.toString (explode s)
  fun toCString s = String.concatWithMap "" WideChar.toCString (explode s)

  (* As many characters as there are. It fails if the source starts with something else. *)
  fun scan getc source =
    let
      fun loop (characters, source) =
        case WideChar.scan getc source of
          SOME (c, rest) => loop (c :: characters, rest)
        | NONE => (implode (rev characters), Escapes.skipGaps getc source)
      val scanned as (text, _) = loop ([], source)
      val isStuck = isSome (getc source) andalso not (isSome (Escapes.gap getc source))
    in
      if size text = 0 andalso isStuck then NONE else SOME scanned
    end

  fun fromString text = StringCvt.scanString scan text

  fun fromCString text =
    Option.map (implode o List.map (WideChar.chr o ord) o String.explode) (String.fromCString text)

  fun left ^ right = concat [left, right]
  val op < = op < : string * string -> bool
  val op <= = op <= : string * string -> bool
  val op > = op > : string * string -> bool
  val op >= = op >= : string * string -> bool
end

structure WideText : TEXT =
struct
  structure Char = WideChar
  structure String = WideString
  structure Substring = WideSubstring
  structure CharVector = WideCharVector
  structure CharArray = WideCharArray
  structure CharVectorSlice = WideCharVectorSlice
  structure CharArraySlice = WideCharArraySlice
end
