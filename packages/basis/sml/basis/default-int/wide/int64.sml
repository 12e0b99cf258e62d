structure Wide =
struct
  type int = Primitive.int64

  val toLarge = Primitive.int64_toIntInf
  val fromLarge = Primitive.int64_fromIntInf
  val quot = Primitive.int64_quot
  val rem = Primitive.int64_rem
end
