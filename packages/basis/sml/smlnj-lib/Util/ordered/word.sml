structure WordKey =
struct
  type ord_key = word
  val compare = Word.compare
end
structure WordRedBlackMap = RedBlackMapFn (WordKey)
structure WordRedBlackSet = RedBlackSetFn (WordKey)
