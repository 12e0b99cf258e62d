structure Int16 : INTEGER =
struct
  structure Basics =
  struct
    type int = Primitive.int16

    val precision = SOME 16
    val minInt : int option = SOME ~32768
    val maxInt : int option = SOME 32767

    val toInt = Primitive.int16_toInt
    val fromInt = Primitive.int16_fromInt
    fun toLarge n = Primitive.intinf_fromInt (toInt n)
    fun fromLarge n = fromInt (Primitive.intinf_toInt n)

    val op + = Primitive.int16_add
    val op - = Primitive.int16_subtract
    val op * = Primitive.int16_multiply
    val op div = Primitive.int16_div
    val op mod = Primitive.int16_mod
    val quot = Primitive.int16_quot
    val rem = Primitive.int16_rem
    val abs = Primitive.int16_abs
    val ~ = Primitive.int16_negate
    val op < = Primitive.int16_less
    val op <= = Primitive.int16_lessEqual
    val op > = Primitive.int16_greater
    val op >= = Primitive.int16_greaterEqual
  end

  structure Extras = IntegerExtras (Basics)
  open Basics Extras
end
