structure Substring : SUBSTRING =
struct
  type substring = substring
  type char = char
  type string = string

  val sub = CharVectorSlice.sub
  val base = CharVectorSlice.base
  val extract = CharVectorSlice.slice
  val full = CharVectorSlice.full
  val string = CharVectorSlice.vector
  val isEmpty = CharVectorSlice.isEmpty
  val getc = CharVectorSlice.getItem
  val slice = CharVectorSlice.subslice
  val concat = CharVectorSlice.concat
  val collate = CharVectorSlice.collate
  val app = CharVectorSlice.app
  val foldl = CharVectorSlice.foldl
  val foldr = CharVectorSlice.foldr
  val size = CharVectorSlice.length

  fun substring (s, start, count) = extract (s, start, SOME count)
  fun at (part, index) = Primitive.string_unsafeSub (Slice.sequence part, Slice.start part + index)
  fun bounds part = (Slice.sequence part, Slice.start part, Slice.stop part)
  fun between (s, start, stop) = Slice.unsafeMake (s, start, stop - start)

  fun first part = if isEmpty part then NONE else SOME (at (part, 0))

  fun trim cut count =
    if count < 0 then raise Subscript
    else fn part => cut (part, if count < size part then count else size part)

  fun triml count = trim Slice.unsafeDrop count
  fun trimr count = trim (fn (part, n) => Slice.unsafeTake (part, size part - n)) count

  fun concatWith separator parts = Pieces.join separator (map string parts)
  fun explode part = foldr op :: [] part
  fun compare (left, right) = Pieces.compare (string left, string right)

  fun isPrefix s part = String.isPrefix s (string part)
  fun isSubstring s part = String.isSubstring s (string part)
  fun isSuffix s part = String.isSuffix s (string part)

  fun cut (part, index) = (Slice.unsafeTake (part, index), Slice.unsafeDrop (part, index))
  fun splitAt (part, index) = (Range.check (size part, 0, index); cut (part, index))

  (* Where the longest prefix that passes the test ends, and the longest such suffix starts. *)
  fun prefixEnd test part =
    let
      fun loop i = if i < size part andalso test (at (part, i)) then loop (i + 1) else i
    in
      loop 0
    end

  fun suffixStart test part =
    let
      fun loop i = if i > 0 andalso test (at (part, i - 1)) then loop (i - 1) else i
    in
      loop (size part)
    end

  fun splitl test part = cut (part, prefixEnd test part)
  fun splitr test part = cut (part, suffixStart test part)
  fun takel test part = Slice.unsafeTake (part, prefixEnd test part)
  fun dropl test part = Slice.unsafeDrop (part, prefixEnd test part)
  fun taker test part = Slice.unsafeDrop (part, suffixStart test part)
  fun dropr test part = Slice.unsafeTake (part, suffixStart test part)

  fun position s part =
    case Primitive.string_indexOf (string part, s, 0) of
      ~1 => cut (part, size part)
    | index => cut (part, index)

  fun span (left : substring, right) =
    if Slice.sequence left = Slice.sequence right andalso Slice.start left <= Slice.stop right then
      between (Slice.sequence left, Slice.start left, Slice.stop right)
    else raise Span

  fun translate f part = Pieces.translate f (bounds part)
  fun tokens test part = Pieces.split {keepEmpty = false, piece = between} test (bounds part)
  fun fields test part = Pieces.split {keepEmpty = true, piece = between} test (bounds part)
end
