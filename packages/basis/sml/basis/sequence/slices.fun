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

  structure Loops =
    Traversals (type 'a elem = 'a elem
                type 'a sequence = 'a slice
                val length = length
                val unsafeSub = unsafeSub)
  open Loops
end
