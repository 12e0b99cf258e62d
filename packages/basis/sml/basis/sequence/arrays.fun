functor Arrays (Storage : ARRAY_STORAGE) =
struct
  open Storage

  structure Loops =
    Traversals
      (open Storage
       type 'a sequence = 'a array)
  open Loops

  fun vector items = unsafeSlice (items, 0, length items)

  val toVector = vector
  fun toList items = foldr op :: [] items
  fun fromVector items = tabulate (vectorLength items, fn index => vectorUnsafeSub (items, index))

  fun copy {src, dst, di} =
    (Range.check (length dst, di, length src); unsafeCopy (src, 0, length src, dst, di))

  fun copyVec {src, dst, di} =
    (Range.check (length dst, di, vectorLength src);
     Build.for
       (0,
        vectorLength src,
        fn index => unsafeUpdate (dst, di + index, vectorUnsafeSub (src, index))))

  fun modifyi f items =
    appi (fn (index, item) => unsafeUpdate (items, index, f (index, item))) items

  fun modify f items = modifyi (fn (_, item) => f item) items
end

functor ArraySlices (Storage : ARRAY_STORAGE) =
struct
  structure Common =
    Slices
      (open Storage
       type 'a sequence = 'a array)
  open Common

  fun unsafeUpdate (slice, index, item) =
    Storage.unsafeUpdate (Slice.sequence slice, offset (slice, index), item)

  fun update (slice, index, item) =
    (Range.checkIndex (length slice, index); unsafeUpdate (slice, index, item))

  fun vector slice = Storage.unsafeSlice (Slice.sequence slice, Slice.start slice, Slice.stop slice)
  fun getVec request = takeFront vector request

  fun copy {src, dst, di} =
    (Range.check (Storage.length dst, di, length src);
     Storage.unsafeCopy (Slice.sequence src, Slice.start src, Slice.stop src, dst, di))

  fun copyVec {src, dst, di} =
    let
      fun item index = Storage.vectorUnsafeSub (Slice.sequence src, offset (src, index))
    in
      Range.check (Storage.length dst, di, length src);
      Build.for (0, length src, fn index => Storage.unsafeUpdate (dst, di + index, item index))
    end

  fun modifyi f slice =
    appi (fn (index, item) => unsafeUpdate (slice, index, f (index, item))) slice

  fun modify f slice = modifyi (fn (_, item) => f item) slice
end
