structure CharArray : MONO_ARRAY_2015 =
  MonoArray
    (structure Storage = CharArrayStorage
     type instance = unit)
structure CharArraySlice =
  MonoArraySlice
    (structure Storage = CharArrayStorage
     type instance = unit)
