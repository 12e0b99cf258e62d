local
  structure Sequences = PlainSequences (type elem = Primitive.word16)
in
  structure Word16Vector = Sequences.Vector
  structure Word16VectorSlice = Sequences.VectorSlice
  structure Word16Array = Sequences.Array
  structure Word16ArraySlice = Sequences.ArraySlice
  structure Word16Array2 = Sequences.Array2
end
