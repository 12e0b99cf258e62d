(* The part of WORD that follows from order and conversions. *)
functor WordExtras
  (eqtype word
   val wordSize : int
   val < : word * word -> bool
   val toLarge : word -> LargeWord.word
   val fromLarge : LargeWord.word -> word
   val toLargeInt : word -> LargeInt.int
   val fromLargeInt : LargeInt.int -> word) =
struct
  fun compare (a, b) =
    if a < b then LESS
    else if b < a then GREATER
    else EQUAL
  fun min (a, b) = if a < b then a else b
  fun max (a, b) = if a < b then b else a

  fun toLargeIntX w =
    let
      val unsigned = toLargeInt w
    in
      if Primitive.intinf_bitLength unsigned = wordSize then
        unsigned - Primitive.intinf_shiftLeft (1, Primitive.word_fromInt wordSize)
      else unsigned
    end

  fun toLargeX w = Primitive.word64_fromIntInf (toLargeIntX w)

  fun popCount w =
    let
      fun count (0, total) = total
        | count (bits : LargeInt.int, total) = count (IntInf.andb (bits, bits - 1), total + 1)
    in
      count (toLargeInt w, 0)
    end

  val toLargeWord = toLarge
  val toLargeWordX = toLargeX
  val fromLargeWord = fromLarge

  fun fmt radix w = Primitive.intinf_format (toLargeInt w, Scan.base radix)
  fun toString w = Primitive.intinf_format (toLargeInt w, 16)

  fun scan radix getc source =
    let
      val prefixes =
        case radix of
          StringCvt.HEX => ["0wx", "0wX", "0x", "0X"]
        | _ => ["0w"]
      fun narrow n =
        if Primitive.intinf_bitLength n > wordSize then raise Overflow else fromLargeInt n
    in
      Scan.map narrow
        (Scan.prefixedNatural prefixes (Scan.base radix) getc (StringCvt.skipWS getc source))
    end

  fun fromString text = StringCvt.scanString (scan StringCvt.HEX) text
end
