structure IntInf : INT_INF =
struct
  structure Basics =
  struct
    type int = Primitive.intinf

    val precision = NONE
    val minInt = NONE
    val maxInt = NONE

    val toInt = Primitive.intinf_toInt
    val fromInt = Primitive.intinf_fromInt
    fun toLarge n = n
    fun fromLarge n = n

    val op + = Primitive.intinf_add
    val op - = Primitive.intinf_subtract
    val op * = Primitive.intinf_multiply
    val op div = Primitive.intinf_div
    val op mod = Primitive.intinf_mod
    val quot = Primitive.intinf_quot
    val rem = Primitive.intinf_rem
    val abs = Primitive.intinf_abs
    val ~ = Primitive.intinf_negate
    val op < = Primitive.intinf_less
    val op <= = Primitive.intinf_lessEqual
    val op > = Primitive.intinf_greater
    val op >= = Primitive.intinf_greaterEqual
  end

  structure Extras = IntegerExtras (Basics)

  fun log2 (n : Basics.int) = if n <= 0 then raise Domain else Primitive.intinf_bitLength n - 1

  fun pow (base : Basics.int, exponent) =
    if exponent >= 0 then Primitive.intinf_power (base, exponent)
    else if base = 0 then raise Div
    else if abs base <> 1 then 0
    else if exponent mod 2 = 0 then 1
    else base

  open Basics Extras

  fun divMod (a, b) = let val quotient = a div b in (quotient, a - quotient * b) end
  fun quotRem (a, b) = let val quotient = quot (a, b) in (quotient, a - quotient * b) end

  val orb = Primitive.intinf_or
  val xorb = Primitive.intinf_xor
  val andb = Primitive.intinf_and
  val notb = Primitive.intinf_not
  val << = Primitive.intinf_shiftLeft
  val ~>> = Primitive.intinf_shiftRight
end
