structure Char : CHAR =
struct
  type char = char
  type string = string

  open Ascii

  val minChar = #"\000"
  val maxChar = #"\255"
  val maxOrd = 255
  val ord = ord
  val chr = chr

  fun succ c = chr (ord c + 1)
  fun pred c = chr (ord c - 1)

  fun compare (a : char, b) =
    if a < b then LESS
    else if a = b then EQUAL
    else GREATER

  fun contains s c = Primitive.string_indexOf (s, str c, 0) >= 0
  fun notContains s c = not (contains s c)

  val toString = Escapes.toSml
  val toCString = Escapes.toC
  val scan = Escapes.scanSml

  fun fromString text = StringCvt.scanString scan text
  fun fromCString text = StringCvt.scanString Escapes.scanC text

  val op < = Primitive.char_less
  val op <= = Primitive.char_lessEqual
  val op > = Primitive.char_greater
  val op >= = Primitive.char_greaterEqual
end
