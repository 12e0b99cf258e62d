(* The sequences that a stack of I/O layers is built over. *)
signature ELEMENTS =
sig
  structure Vector : MONO_VECTOR
  structure VectorSlice : MONO_VECTOR_SLICE
  structure Array : MONO_ARRAY
  structure ArraySlice : MONO_ARRAY_SLICE

  sharing type Vector.elem = VectorSlice.elem = Array.elem = ArraySlice.elem
  sharing type Vector.vector = VectorSlice.vector = Array.vector = ArraySlice.vector
  sharing type VectorSlice.slice = ArraySlice.vector_slice
  sharing type Array.array = ArraySlice.array

  val someElem : Vector.elem
end

(* Those sequences, with readers and writers of them. *)
signature DEVICES =
sig
  include ELEMENTS

  structure PrimIO : PRIM_IO
    where type elem = Vector.elem
    where type vector = Vector.vector
    where type vector_slice = VectorSlice.slice
    where type array = Array.array
    where type array_slice = ArraySlice.slice
end
