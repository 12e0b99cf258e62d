structure Word16 : WORD_2016 =
struct
  structure Basics =
  struct
    type word = Primitive.word16

    val wordSize = 16

    val toLarge = Primitive.word16_toWord64
    val fromLarge = Primitive.word16_fromWord64
    val toLargeInt = Primitive.word16_toIntInf
    val fromLargeInt = Primitive.word16_fromIntInf
    val toInt = Primitive.word16_toInt
    val toIntX = Primitive.word16_toIntX
    val fromInt = Primitive.word16_fromInt

    val andb = Primitive.word16_and
    val orb = Primitive.word16_or
    val xorb = Primitive.word16_xor
    val notb = Primitive.word16_not
    val << = Primitive.word16_shiftLeft
    val >> = Primitive.word16_shiftRight
    val ~>> = Primitive.word16_shiftRightSigned

    val op + = Primitive.word16_add
    val op - = Primitive.word16_subtract
    val op * = Primitive.word16_multiply
    val op div = Primitive.word16_div
    val op mod = Primitive.word16_mod
    val ~ = Primitive.word16_negate
    val op < = Primitive.word16_less
    val op <= = Primitive.word16_lessEqual
    val op > = Primitive.word16_greater
    val op >= = Primitive.word16_greaterEqual
  end

  structure Extras = WordExtras (Basics)
  open Basics Extras
end
