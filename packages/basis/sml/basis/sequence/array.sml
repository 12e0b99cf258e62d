structure Array : ARRAY = Arrays (ArrayStorage)
