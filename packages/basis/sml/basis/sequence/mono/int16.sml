local
  structure Sequences = PlainSequences (type elem = Primitive.int16)
in
  structure Int16Vector = Sequences.Vector
  structure Int16VectorSlice = Sequences.VectorSlice
  structure Int16Array = Sequences.Array
  structure Int16ArraySlice = Sequences.ArraySlice
  structure Int16Array2 = Sequences.Array2
end
