structure VectorSlice : VECTOR_SLICE = VectorSlices (VectorStorage)
