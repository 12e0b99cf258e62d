structure WideSubstring : SUBSTRING =
struct
  structure Slices = WideCharVectorSlice

  type char = WideChar.char
  type string = WideChar.string
  type substring = Slices.slice

  val sub = Slices.sub
  val base = Slices.base
  val extract = Slices.slice
  val full = Slices.full
  val string = Slices.vector
  val isEmpty = Slices.isEmpty
  val getc = Slices.getItem
  val slice = Slices.subslice
  val concat = Slices.concat
  val collate = Slices.collate
  val app = Slices.app
  val foldl = Slices.foldl
  val foldr = Slices.foldr
  val size = Slices.length

  fun substring (s, start, count) = extract (s, start, SOME count)
  fun first part = Option.map #1 (getc part)
  fun explode part = foldr op :: [] part
  fun compare pair = collate WideChar.compare pair
  fun splitAt (part, index) = (slice (part, 0, SOME index), slice (part, index, NONE))

  fun trim keep count =
    if count < 0 then raise Subscript else fn part => keep (part, Int.min (count, size part))

  fun triml count = trim (#2 o splitAt) count
  fun trimr count = trim (fn (part, n) => slice (part, 0, SOME (size part - n))) count

  fun concatWith _ [] = concat []
    | concatWith separator (first :: rest) =
        concat (first :: List.concatMap (fn part => [full separator, part]) rest)

  fun occursAt (s, part, start) =
    start >= 0
    andalso start + Vector.length s <= size part
    andalso compare (full s, slice (part, start, SOME (Vector.length s))) = EQUAL

  fun indexOf (s, part) =
    let
      fun from start =
        if start > size part then NONE
        else if occursAt (s, part, start) then SOME start
        else from (start + 1)
    in
      from 0
    end

  fun isPrefix s part = occursAt (s, part, 0)
  fun isSuffix s part = occursAt (s, part, size part - Vector.length s)
  fun isSubstring s part = isSome (indexOf (s, part))
  fun position s part = splitAt (part, getOpt (indexOf (s, part), size part))

  fun splitl test part =
    case Slices.findi (not o test o #2) part of
      SOME (index, _) => splitAt (part, index)
    | NONE => splitAt (part, size part)

  fun splitr test part =
    let
      fun start i = if i > 0 andalso test (sub (part, i - 1)) then start (i - 1) else i
    in
      splitAt (part, start (size part))
    end

  fun takel test part = #1 (splitl test part)
  fun dropl test part = #2 (splitl test part)
  fun taker test part = #2 (splitr test part)
  fun dropr test part = #1 (splitr test part)

  fun span (left, right) =
    let
      val ((whole, start, _), (other, next, count)) = (base left, base right)
    in
      if whole = other andalso start <= next + count then
        substring (whole, start, next + count - start)
      else raise Span
    end

  fun translate f part = Vector.concat (map f (explode part))

  fun fields isDelimiter part =
    let
      val (field, rest) = splitl (not o isDelimiter) part
    in
      if isEmpty rest then [field] else field :: fields isDelimiter (triml 1 rest)
    end

  fun tokens isDelimiter part = List.filter (not o isEmpty) (fields isDelimiter part)
end
