local
  structure Sequences = PlainSequences (type elem = Primitive.intinf)
in
  structure IntInfVector = Sequences.Vector
  structure IntInfVectorSlice = Sequences.VectorSlice
  structure IntInfArray = Sequences.Array
  structure IntInfArraySlice = Sequences.ArraySlice
  structure IntInfArray2 = Sequences.Array2
end
