local
  structure Sequences = PlainSequences (type elem = Primitive.real32)
in
  structure Real32Vector = Sequences.Vector
  structure Real32VectorSlice = Sequences.VectorSlice
  structure Real32Array = Sequences.Array
  structure Real32ArraySlice = Sequences.ArraySlice
  structure Real32Array2 = Sequences.Array2
end
