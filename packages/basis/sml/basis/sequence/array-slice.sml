structure ArraySlice : ARRAY_SLICE = ArraySlices (ArrayStorage)
