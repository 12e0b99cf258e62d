local
  structure Sequences = PlainSequences (type elem = Primitive.Narrow.int)
in
  structure Int32Vector = Sequences.Vector
  structure Int32VectorSlice = Sequences.VectorSlice
  structure Int32Array = Sequences.Array
  structure Int32ArraySlice = Sequences.ArraySlice
  structure Int32Array2 = Sequences.Array2
end
