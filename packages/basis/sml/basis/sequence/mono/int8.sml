local
  structure Sequences = PlainSequences (type elem = Primitive.int8)
in
  structure Int8Vector = Sequences.Vector
  structure Int8VectorSlice = Sequences.VectorSlice
  structure Int8Array = Sequences.Array
  structure Int8ArraySlice = Sequences.ArraySlice
  structure Int8Array2 = Sequences.Array2
end
