structure Vector : VECTOR_2015 = Vectors (VectorStorage)
