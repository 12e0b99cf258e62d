(* A range of a sequence. Every kind of slice, and `substring`, is an instance of this type. *)
structure Slice :>
sig
  type 'sequence slice

  (* The caller has checked the start and the length. *)
  val unsafeMake : 'sequence * int * int -> 'sequence slice
  val sequence : 'sequence slice -> 'sequence
  val start : 'sequence slice -> int
  val stop : 'sequence slice -> int
  val length : 'sequence slice -> int
  val base : 'sequence slice -> 'sequence * int * int
  val isEmpty : 'sequence slice -> bool
  val subslice : 'sequence slice * int * int option -> 'sequence slice
  (* Both take an index between zero and the length. *)
  val unsafeTake : 'sequence slice * int -> 'sequence slice
  val unsafeDrop : 'sequence slice * int -> 'sequence slice
end =
struct
  type 'sequence slice = 'sequence * int * int

  fun unsafeMake slice = slice
  fun base slice = slice
  fun sequence (whole, _, _) = whole
  fun start (_, first, _) = first
  fun length (_, _, count) = count
  fun stop (_, first, count) = Primitive.int_uncheckedAdd (first, count)
  fun isEmpty (_, _, count) = count = 0

  fun subslice ((whole, first, count), index, requested) =
    let val taken = Range.count (count, index, requested) in (whole, first + index, taken) end

  fun unsafeTake ((whole, first, _), index) = (whole, first, index)

  fun unsafeDrop ((whole, first, count), index) =
    (whole,
     Primitive.int_uncheckedAdd (first, index),
     Primitive.int_uncheckedSubtract (count, index))
end
