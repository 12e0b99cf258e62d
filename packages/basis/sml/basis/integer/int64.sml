structure Int64 : INTEGER =
struct
  structure Basics =
  struct
    type int = Primitive.int64

    val precision = SOME 64
    val minInt : int option = SOME ~9223372036854775808
    val maxInt : int option = SOME 9223372036854775807

    val toLarge = Primitive.int64_toIntInf
    val fromLarge = Primitive.int64_fromIntInf
    fun toInt n = Primitive.intinf_toInt (toLarge n)
    fun fromInt n = fromLarge (Primitive.intinf_fromInt n)

    val op + = Primitive.int64_add
    val op - = Primitive.int64_subtract
    val op * = Primitive.int64_multiply
    val op div = Primitive.int64_div
    val op mod = Primitive.int64_mod
    val quot = Primitive.int64_quot
    val rem = Primitive.int64_rem
    val abs = Primitive.int64_abs
    val ~ = Primitive.int64_negate
    val op < = Primitive.int64_less
    val op <= = Primitive.int64_lessEqual
    val op > = Primitive.int64_greater
    val op >= = Primitive.int64_greaterEqual
  end

  structure Extras = IntegerExtras (Basics)
  open Basics Extras
end
