structure Array : ARRAY_2015 = Arrays (ArrayStorage)
