structure Word64 : WORD_2016 =
struct
  structure Basics =
  struct
    type word = Primitive.word64

    val wordSize = 64

    fun toLarge w = w
    fun fromLarge w = w
    val toLargeInt = Primitive.word64_toIntInf
    val fromLargeInt = Primitive.word64_fromIntInf
    val toInt = Primitive.word64_toInt
    val toIntX = Primitive.word64_toIntX
    val fromInt = Primitive.word64_fromInt

    val andb = Primitive.word64_and
    val orb = Primitive.word64_or
    val xorb = Primitive.word64_xor
    val notb = Primitive.word64_not
    val << = Primitive.word64_shiftLeft
    val >> = Primitive.word64_shiftRight
    val ~>> = Primitive.word64_shiftRightSigned

    val op + = Primitive.word64_add
    val op - = Primitive.word64_subtract
    val op * = Primitive.word64_multiply
    val op div = Primitive.word64_div
    val op mod = Primitive.word64_mod
    val ~ = Primitive.word64_negate
    val op < = Primitive.word64_less
    val op <= = Primitive.word64_lessEqual
    val op > = Primitive.word64_greater
    val op >= = Primitive.word64_greaterEqual
  end

  structure Extras = WordExtras (Basics)
  open Basics Extras
end
