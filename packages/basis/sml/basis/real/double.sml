structure Double : PRECISION =
struct
  type real = real

  val format = {precision = 53, leastExponent = ~1074, maxFinite = 1.7976931348623157E308}

  fun widen x = x
  fun narrow x = x
  fun rounded x = x
end
