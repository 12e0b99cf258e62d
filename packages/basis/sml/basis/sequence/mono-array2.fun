functor MonoArray2 (Line : MONO_VECTOR) : MONO_ARRAY2 =
struct
  open Array2
  type elem = Line.elem
  type vector = Line.vector
  type array = elem array
  type region = elem region

  fun convert items =
    Line.tabulate (Primitive.vector_length items, fn i => Primitive.vector_unsafeSub (items, i))

  fun row position = convert (Array2.row position)
  fun column position = convert (Array2.column position)
end
