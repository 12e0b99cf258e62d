structure CharArray : MONO_ARRAY =
  MonoArray (structure Storage = CharArrayStorage type instance = unit)
structure CharArraySlice =
  MonoArraySlice (structure Storage = CharArrayStorage type instance = unit)
