structure CharVectorSlice =
  MonoVectorSlice
    (structure Storage = CharVectorStorage
     type instance = unit)
