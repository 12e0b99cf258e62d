(* What slices of vectors and slices of arrays have in common. *)
functor Slices
  (type 'a elem
   type 'a sequence
   val length : 'a sequence -> int
   val unsafeSub : 'a sequence * int -> 'a elem) =
struct
  type 'a slice = 'a sequence Slice.slice

  fun full whole = Slice.unsafeMake (whole, 0, length whole)

  fun slice (whole, start, count) =
    Slice.unsafeMake (whole, start, Range.count (length whole, start, count))

  fun offset (slice, index) = Primitive.int_uncheckedAdd (Slice.start slice, index)
  val unsafeSub = fn (slice, index) => unsafeSub (Slice.sequence slice, offset (slice, index))

  val length = Slice.length
  val subslice = Slice.subslice
  val base = Slice.base
  val isEmpty = Slice.isEmpty

  fun sub (slice, index) = (Range.checkIndex (length slice, index); unsafeSub (slice, index))

  fun getItem slice =
    if isEmpty slice then NONE else SOME (unsafeSub (slice, 0), Slice.unsafeDrop (slice, 1))

  fun splitAt (slice, count) = (subslice (slice, 0, SOME count), subslice (slice, count, NONE))
  fun atMost (count, slice) = if count < length slice then count else length slice

  fun triml count =
    if count < 0 then raise Subscript else fn slice => subslice (slice, atMost (count, slice), NONE)

  fun trimr count =
    if count < 0 then raise Subscript
    else fn slice => subslice (slice, 0, SOME (length slice - atMost (count, slice)))

  (* `getVec`, given the way to copy a slice. *)
  fun takeFront copy (slice, count) =
    if count > length slice then NONE
    else let val (front, rest) = splitAt (slice, count) in SOME (copy front, rest) end

  structure Loops =
    Traversals
      (type 'a elem = 'a elem
       type 'a sequence = 'a slice
       val length = length
       val unsafeSub = unsafeSub)
  open Loops
end
