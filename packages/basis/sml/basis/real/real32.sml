structure Real32 =
  Real
    (type real = Primitive.real32
     val format = {precision = 24, leastExponent = ~149, maxFinite = 3.4028234663852886E38}
     val widen = Primitive.real32_toReal
     val narrow = Primitive.real32_fromReal
     val rounded = Primitive.real32_round)
