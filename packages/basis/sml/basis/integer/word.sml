structure Word : WORD_2016 =
struct
  structure Basics =
  struct
    type word = Primitive.word

    val wordSize = 32

    val toLarge = Primitive.word_toWord64
    val fromLarge = Primitive.word_fromWord64
    val toLargeInt = Primitive.word_toIntInf
    val fromLargeInt = Primitive.word_fromIntInf
    val toInt = Primitive.word_toInt
    val toIntX = Primitive.word_toIntX
    val fromInt = Primitive.word_fromInt

    val andb = Primitive.word_and
    val orb = Primitive.word_or
    val xorb = Primitive.word_xor
    val notb = Primitive.word_not
    val << = Primitive.word_shiftLeft
    val >> = Primitive.word_shiftRight
    val ~>> = Primitive.word_shiftRightSigned

    val op + = Primitive.word_add
    val op - = Primitive.word_subtract
    val op * = Primitive.word_multiply
    val op div = Primitive.word_div
    val op mod = Primitive.word_mod
    val ~ = Primitive.word_negate
    val op < = Primitive.word_less
    val op <= = Primitive.word_lessEqual
    val op > = Primitive.word_greater
    val op >= = Primitive.word_greaterEqual
  end

  structure Extras = WordExtras (Basics)
  open Basics Extras
end
