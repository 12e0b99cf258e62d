structure CharArray2 = MonoArray2 (CharVector)
structure Word8Array2 = MonoArray2 (Word8Vector)
