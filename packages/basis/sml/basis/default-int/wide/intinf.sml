structure Wide =
struct
  type int = Primitive.intinf

  fun toLarge (n : int) = n
  fun fromLarge (n : int) = n
  val quot = Primitive.intinf_quot
  val rem = Primitive.intinf_rem
end
