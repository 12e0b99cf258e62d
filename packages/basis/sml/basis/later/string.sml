structure String : STRING_2015 =
struct
  open String

  fun rev text = CharVector.tabulate (size text, fn index => sub (text, size text - 1 - index))
  fun implodeRev characters = implode (List.rev characters)
  fun concatWithMap separator f items = concatWith separator (List.map f items)
end
