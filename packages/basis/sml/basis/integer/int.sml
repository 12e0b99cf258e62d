structure Int : INTEGER =
struct
  structure Basics =
  struct
    type int = Primitive.int

    open IntLimits

    fun toInt n = n
    fun fromInt n = n
    val toLarge = Primitive.intinf_fromInt
    val fromLarge = Primitive.intinf_toInt

    val op + = Primitive.int_add
    val op - = Primitive.int_subtract
    val op * = Primitive.int_multiply
    val op div = Primitive.int_div
    val op mod = Primitive.int_mod
    val quot = Primitive.int_quot
    val rem = Primitive.int_rem
    val abs = Primitive.int_abs
    val ~ = Primitive.int_negate
    val op < = Primitive.int_less
    val op <= = Primitive.int_lessEqual
    val op > = Primitive.int_greater
    val op >= = Primitive.int_greaterEqual
  end

  structure Extras = IntegerExtras (Basics)
  open Basics Extras

  val toString = Primitive.int_toString
end
