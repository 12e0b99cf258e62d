(* Arrays of reals are typed arrays. *)
structure RealArrayStorage : ARRAY_STORAGE =
struct
  type 'a elem = real
  type 'a vector = real vector
  type 'a array = Primitive.realarray

  structure Filled =
    Filling
      (type elem = real
       type array = Primitive.realarray
       fun allocate n = Primitive.realarray_new (n, 0.0)
       val unsafeUpdate = Primitive.realarray_unsafeUpdate)
  open Filled

  val maxLen = Build.maxLength
  val array = Primitive.realarray_new
  val length = Primitive.realarray_length
  val sub = Primitive.realarray_sub
  val update = Primitive.realarray_update
  val unsafeSub = Primitive.realarray_unsafeSub
  val unsafeUpdate = Primitive.realarray_unsafeUpdate
  val unsafeCopy = Primitive.realarray_unsafeCopy
  val vectorLength = Primitive.vector_length
  val vectorUnsafeSub = Primitive.vector_unsafeSub

  fun unsafeSlice (items, start, stop) =
    VectorStorage.tabulate (stop - start, fn index => unsafeSub (items, start + index))
end

structure RealVector =
  MonoVector
    (structure Storage = VectorStorage
     type instance = real)
structure RealVectorSlice =
  MonoVectorSlice
    (structure Storage = VectorStorage
     type instance = real)
structure RealArray : MONO_ARRAY_2015 =
  MonoArray
    (structure Storage = RealArrayStorage
     type instance = real)
structure RealArraySlice =
  MonoArraySlice
    (structure Storage = RealArrayStorage
     type instance = real)
structure RealArray2 = MonoArray2 (RealVector)
