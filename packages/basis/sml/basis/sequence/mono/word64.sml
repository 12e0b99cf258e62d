local
  structure Sequences = PlainSequences (type elem = Primitive.word64)
in
  structure Word64Vector = Sequences.Vector
  structure Word64VectorSlice = Sequences.VectorSlice
  structure Word64Array = Sequences.Array
  structure Word64ArraySlice = Sequences.ArraySlice
  structure Word64Array2 = Sequences.Array2
end
