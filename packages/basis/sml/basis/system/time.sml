structure Time :> TIME =
struct
  (* In nanoseconds. *)
  type time = LargeInt.int
  exception Time

  val zeroTime : time = 0

  fun toSeconds t = Primitive.intinf_quot (t, 1000000000)
  fun toMilliseconds t = Primitive.intinf_quot (t, 1000000)
  fun toMicroseconds t = Primitive.intinf_quot (t, 1000)
  fun toNanoseconds t = t

  fun fromSeconds (n : LargeInt.int) = n * 1000000000
  fun fromMilliseconds (n : LargeInt.int) = n * 1000000
  fun fromMicroseconds (n : LargeInt.int) = n * 1000
  fun fromNanoseconds n = n

  fun signed (negative, t : time) = if negative then ~t else t
  fun nearest exponent ratio = Exact.toInteger Exact.Nearest (Exact.scale (10, exponent) ratio)

  fun toReal t = Primitive.real_fromIntInf t / 1E9

  fun fromReal seconds =
    if abs seconds < 1.0 / 0.0 then signed (seconds < 0.0, nearest 9 (Exact.toRatio (abs seconds)))
    else raise Time

  fun now () = Primitive.clock_now ()

  fun fmt places (t : time) =
    if places < 0 then raise Size
    else
      let
        val digits = Primitive.intinf_format (nearest (places - 9) (abs t, 1), 10)
      in
        (if t < 0 then "~" else "") ^ Notation.withPoint (digits, size digits - places)
      end

  fun toString t = fmt 3 t

  fun scan getc source =
    let
      val (negative, unsigned) = Scan.sign getc (StringCvt.skipWS getc source)
      fun value (whole, fraction) =
        nearest (9 - size fraction) (Primitive.intinf_parse (whole ^ fraction, 10), 1)
    in
      Scan.map (fn digits => signed (negative, value digits)) (Scan.decimal getc unsigned)
    end

  fun fromString text = StringCvt.scanString scan text

  fun compare (a : time, b) =
    if a < b then LESS
    else if a = b then EQUAL
    else GREATER

  val op + = Primitive.intinf_add
  val op - = Primitive.intinf_subtract
  val op < = Primitive.intinf_less
  val op <= = Primitive.intinf_lessEqual
  val op > = Primitive.intinf_greater
  val op >= = Primitive.intinf_greaterEqual
end
