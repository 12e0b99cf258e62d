type substring = string Slice.slice

fun concat strings = Build.concat strings
fun implode characters = Build.implode characters

fun explode s =
  let
    fun collect (index, characters) =
      if index < 0 then characters
      else collect (index - 1, Primitive.string_unsafeSub (s, index) :: characters)
  in
    collect (size s - 1, [])
  end

fun substring (s, start, count) =
  Primitive.string_unsafeSlice (s, start, start + Range.count (size s, start, SOME count))
