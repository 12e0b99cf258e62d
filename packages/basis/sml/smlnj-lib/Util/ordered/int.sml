structure IntKey =
struct
  type ord_key = int
  val compare = Int.compare
end
structure IntRedBlackMap = RedBlackMapFn (IntKey)
structure IntRedBlackSet = RedBlackSetFn (IntKey)
