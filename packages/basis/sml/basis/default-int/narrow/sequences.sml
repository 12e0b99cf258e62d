structure Int32Vector = IntVector
structure Int32VectorSlice = IntVectorSlice
structure Int32Array = IntArray
structure Int32ArraySlice = IntArraySlice
structure Int32Array2 = IntArray2
