local
  structure Sequences = PlainSequences (type elem = bool)
in
  structure BoolVector = Sequences.Vector
  structure BoolVectorSlice = Sequences.VectorSlice
  structure BoolArray = Sequences.Array
  structure BoolArraySlice = Sequences.ArraySlice
  structure BoolArray2 = Sequences.Array2
end
