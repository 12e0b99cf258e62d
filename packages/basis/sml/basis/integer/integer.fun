(* The part of INTEGER that follows from order and conversions. *)
functor IntegerExtras
  (eqtype int
   val < : int * int -> bool
   val fromInt : Int.int -> int
   val toLarge : int -> LargeInt.int
   val fromLarge : LargeInt.int -> int) =
struct
  fun compare (a, b) =
    if a < b then LESS
    else if b < a then GREATER
    else EQUAL
  fun min (a, b) = if a < b then a else b
  fun max (a, b) = if a < b then b else a
  fun sign n =
    if n < fromInt 0 then ~1
    else if fromInt 0 < n then 1
    else 0
  fun sameSign (a, b) = sign a = sign b

  fun fmt radix n = Primitive.intinf_format (toLarge n, Scan.base radix)
  fun toString n = Primitive.intinf_format (toLarge n, 10)

  fun scan radix getc source =
    let
      val (negative, digits) = Scan.sign getc (StringCvt.skipWS getc source)
      val prefixes =
        case radix of
          StringCvt.HEX => ["0x", "0X"]
        | _ => []
      fun signed magnitude = fromLarge (if negative then ~magnitude else magnitude : LargeInt.int)
    in
      Scan.map signed (Scan.prefixedNatural prefixes (Scan.base radix) getc digits)
    end

  fun fromString text = StringCvt.scanString (scan StringCvt.DEC) text
end
