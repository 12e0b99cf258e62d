(* Sequences of any element type, as JavaScript arrays. *)

structure VectorStorage : VECTOR_STORAGE =
struct
  type 'a elem = 'a
  type 'a vector = 'a vector

  val maxLen = Build.maxLength
  val fromList = vector
  val length = Primitive.vector_length
  val sub = Primitive.vector_sub
  val unsafeSub = Primitive.vector_unsafeSub
  val unsafeSlice = Primitive.vector_unsafeSlice

  fun tabulate (n, f) = Primitive.array_unsafeFreeze (Build.tabulateArray (n, f))
  fun concat vectors = Primitive.vector_concat (vector vectors)
end

structure ArrayStorage : ARRAY_STORAGE =
struct
  type 'a elem = 'a
  type 'a vector = 'a vector
  type 'a array = 'a array

  val maxLen = Build.maxLength
  val array = Primitive.array_new
  val tabulate = Build.tabulateArray
  val fromList = Build.arrayOfList
  val length = Primitive.array_length
  val sub = Primitive.array_sub
  val update = Primitive.array_update
  val unsafeSub = Primitive.array_unsafeSub
  val unsafeUpdate = Primitive.array_unsafeUpdate
  val unsafeSlice = Primitive.array_unsafeSlice
  val unsafeCopy = Primitive.array_unsafeCopy
  val vectorLength = Primitive.vector_length
  val vectorUnsafeSub = Primitive.vector_unsafeSub
end
