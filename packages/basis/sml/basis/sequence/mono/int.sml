local
  structure Sequences = PlainSequences (type elem = int)
in
  structure IntVector = Sequences.Vector
  structure IntVectorSlice = Sequences.VectorSlice
  structure IntArray = Sequences.Array
  structure IntArraySlice = Sequences.ArraySlice
  structure IntArray2 = Sequences.Array2
end
