local
  structure Sequences = PlainSequences (type elem = word)
in
  structure WordVector = Sequences.Vector
  structure WordVectorSlice = Sequences.VectorSlice
  structure WordArray = Sequences.Array
  structure WordArraySlice = Sequences.ArraySlice
  structure WordArray2 = Sequences.Array2
end
