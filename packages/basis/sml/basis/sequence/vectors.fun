functor Vectors (Storage : VECTOR_STORAGE) =
struct
  open Storage

  structure Loops =
    Traversals
      (open Storage
       type 'a sequence = 'a vector)
  open Loops

  fun mapi f items = tabulate (length items, fn index => f (index, unsafeSub (items, index)))
  fun map f items = tabulate (length items, fn index => f (unsafeSub (items, index)))

  fun toList items = foldr op :: [] items
  fun append (items, last) = concat [items, fromList [last]]
  fun prepend (first, items) = concat [fromList [first], items]

  fun update (items, changed, item) =
    (Range.checkIndex (length items, changed);
     mapi (fn (index, old) => if index = changed then item else old) items)
end

functor VectorSlices (Storage : VECTOR_STORAGE) =
struct
  structure Common =
    Slices
      (open Storage
       type 'a sequence = 'a vector)
  open Common

  fun vector slice = Storage.unsafeSlice (Slice.sequence slice, Slice.start slice, Slice.stop slice)
  fun getVec request = takeFront vector request
  fun concat slices = Storage.concat (map vector slices)

  fun mapi f slice = Storage.tabulate (length slice, fn i => f (i, unsafeSub (slice, i)))
  fun map f slice = mapi (fn (_, item) => f item) slice
end
