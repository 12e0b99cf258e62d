structure Word8Array : MONO_ARRAY_2015 =
  MonoArray
    (structure Storage = Word8ArrayStorage
     type instance = unit)

structure Word8ArraySlice =
  MonoArraySlice
    (structure Storage = Word8ArrayStorage
     type instance = unit)
