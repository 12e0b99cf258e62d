structure Vector : VECTOR = Vectors (VectorStorage)
