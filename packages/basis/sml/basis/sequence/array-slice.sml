structure ArraySlice : ARRAY_SLICE_2018 = ArraySlices (ArrayStorage)
