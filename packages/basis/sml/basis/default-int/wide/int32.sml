structure Int32 : INTEGER =
struct
  structure Basics =
  struct
    structure Narrow = Primitive.Narrow

    type int = Narrow.int

    val precision = SOME 32
    val minInt : int option = SOME ~2147483648
    val maxInt : int option = SOME 2147483647

    val toLarge = Narrow.intinf_fromInt
    val fromLarge = Narrow.intinf_toInt
    fun toInt n = Int.fromLarge (toLarge n)
    fun fromInt n = fromLarge (Int.toLarge n)

    val quot = Narrow.int_quot
    val rem = Narrow.int_rem
    val (op +, op -, op * ) = (Narrow.int_add, Narrow.int_subtract, Narrow.int_multiply)
    val (op div, op mod) = (Narrow.int_div, Narrow.int_mod)
    val (abs, ~) = (Narrow.int_abs, Narrow.int_negate)
    val (op <, op <=) = (Narrow.int_less, Narrow.int_lessEqual)
    val (op >, op >=) = (Narrow.int_greater, Narrow.int_greaterEqual)
  end

  structure Extras = IntegerExtras (Basics)
  open Basics Extras
end

structure Int32Narrowing = struct val narrow = Primitive.Narrow.int_narrow end
