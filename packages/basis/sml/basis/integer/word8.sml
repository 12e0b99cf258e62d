structure Word8 : WORD_2016 =
struct
  structure Basics =
  struct
    type word = Primitive.word8

    val wordSize = 8

    val toLarge = Primitive.word8_toWord64
    val fromLarge = Primitive.word8_fromWord64
    val toLargeInt = Primitive.word8_toIntInf
    val fromLargeInt = Primitive.word8_fromIntInf
    val toInt = Primitive.word8_toInt
    val toIntX = Primitive.word8_toIntX
    val fromInt = Primitive.word8_fromInt

    val andb = Primitive.word8_and
    val orb = Primitive.word8_or
    val xorb = Primitive.word8_xor
    val notb = Primitive.word8_not
    val << = Primitive.word8_shiftLeft
    val >> = Primitive.word8_shiftRight
    val ~>> = Primitive.word8_shiftRightSigned

    val op + = Primitive.word8_add
    val op - = Primitive.word8_subtract
    val op * = Primitive.word8_multiply
    val op div = Primitive.word8_div
    val op mod = Primitive.word8_mod
    val ~ = Primitive.word8_negate
    val op < = Primitive.word8_less
    val op <= = Primitive.word8_lessEqual
    val op > = Primitive.word8_greater
    val op >= = Primitive.word8_greaterEqual
  end

  structure Extras = WordExtras (Basics)
  open Basics Extras
end
