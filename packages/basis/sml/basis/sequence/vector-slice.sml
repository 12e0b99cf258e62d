structure VectorSlice : VECTOR_SLICE_2018 = VectorSlices (VectorStorage)
