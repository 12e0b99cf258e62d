structure CharVector =
  MonoVector
    (structure Storage = CharVectorStorage
     type instance = unit)
