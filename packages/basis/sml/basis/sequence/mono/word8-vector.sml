structure Word8Vector =
  MonoVector
    (structure Storage = Word8VectorStorage
     type instance = unit)

structure Word8VectorSlice =
  MonoVectorSlice
    (structure Storage = Word8VectorStorage
     type instance = unit)
