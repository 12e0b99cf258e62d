(* These fix the type parameter of a representation at `instance`. For a representation of one
   element type, any type will do. *)

functor MonoVector
  (structure Storage : VECTOR_STORAGE
   type instance) : MONO_VECTOR_2015 =
struct
  structure Generic = Vectors (Storage)
  open Generic
  type elem = instance elem
  type vector = instance vector
end

functor MonoVectorSlice
  (structure Storage : VECTOR_STORAGE
   type instance) : MONO_VECTOR_SLICE_2018 =
struct
  structure Generic = VectorSlices (Storage)
  open Generic
  type elem = instance Storage.elem
  type vector = instance Storage.vector
  type slice = instance slice
end

(* Matches MONO_ARRAY once it is applied: only then is `array` known to admit equality. *)
functor MonoArray
  (structure Storage : ARRAY_STORAGE
   type instance) =
struct
  structure Generic = Arrays (Storage)
  open Generic
  type elem = instance elem
  type vector = instance vector
  type array = instance array
end

functor MonoArraySlice
  (structure Storage : ARRAY_STORAGE
   type instance) : MONO_ARRAY_SLICE_2018 =
struct
  structure Generic = ArraySlices (Storage)
  open Generic
  type elem = instance Storage.elem
  type vector = instance Storage.vector
  type array = instance Storage.array
  type slice = instance slice
  type vector_slice = vector Slice.slice
end
