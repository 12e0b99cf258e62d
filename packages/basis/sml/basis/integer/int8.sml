structure Int8 : INTEGER =
struct
  structure Basics =
  struct
    type int = Primitive.int8

    val precision = SOME 8
    val minInt : int option = SOME ~128
    val maxInt : int option = SOME 127

    val toInt = Primitive.int8_toInt
    val fromInt = Primitive.int8_fromInt
    fun toLarge n = Primitive.intinf_fromInt (toInt n)
    fun fromLarge n = fromInt (Primitive.intinf_toInt n)

    val op + = Primitive.int8_add
    val op - = Primitive.int8_subtract
    val op * = Primitive.int8_multiply
    val op div = Primitive.int8_div
    val op mod = Primitive.int8_mod
    val quot = Primitive.int8_quot
    val rem = Primitive.int8_rem
    val abs = Primitive.int8_abs
    val ~ = Primitive.int8_negate
    val op < = Primitive.int8_less
    val op <= = Primitive.int8_lessEqual
    val op > = Primitive.int8_greater
    val op >= = Primitive.int8_greaterEqual
  end

  structure Extras = IntegerExtras (Basics)
  open Basics Extras
end
