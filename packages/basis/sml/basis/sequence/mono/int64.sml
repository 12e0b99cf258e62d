local
  structure Sequences = PlainSequences (type elem = Primitive.int64)
in
  structure Int64Vector = Sequences.Vector
  structure Int64VectorSlice = Sequences.VectorSlice
  structure Int64Array = Sequences.Array
  structure Int64ArraySlice = Sequences.ArraySlice
  structure Int64Array2 = Sequences.Array2
end
