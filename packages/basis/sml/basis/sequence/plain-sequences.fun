(* The monomorphic sequences of an element type that has no representation of its own. *)
functor PlainSequences (type elem) =
struct
  structure Vectors =
  struct
    structure Storage = VectorStorage
    type instance = elem
  end
  structure Arrays =
  struct
    structure Storage = ArrayStorage
    type instance = elem
  end

  structure Vector = MonoVector (Vectors)
  structure VectorSlice = MonoVectorSlice (Vectors)
  structure Array : MONO_ARRAY_2015 = MonoArray (Arrays)
  structure ArraySlice = MonoArraySlice (Arrays)
  structure Array2 = MonoArray2 (Vector)
end
