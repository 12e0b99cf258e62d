(* Each operation is done on doubles and then rounded. For the four of arithmetic, that gives what
   single precision would, since a double has more than twice the digits. *)
functor Real (Precision : PRECISION) : REAL =
struct
  open Precision
  datatype float_class = datatype IEEEReal.float_class
  datatype rounding_mode = datatype IEEEReal.rounding_mode

  structure Math = Math (Precision)

  val radix = 2
  val precision = #precision format
  val maxFinite = narrow (#maxFinite format)
  val minPos = narrow (Primitive.real_scale (1.0, #leastExponent format))
  val minNormalPos = narrow (Primitive.real_scale (1.0, #leastExponent format + precision - 1))
  val posInf = narrow (1.0 / 0.0)
  val negInf = narrow (~1.0 / 0.0)

  fun magnitude x = abs (widen x)

  fun == (x, y) = Primitive.real_equal (widen x, widen y)
  fun != (x, y) = not (== (x, y))
  fun isNan x = != (x, x)
  fun isFinite x = magnitude x < 1.0 / 0.0
  fun unordered (x, y) = isNan x orelse isNan y
  fun ?= (x, y) = unordered (x, y) orelse == (x, y)

  fun class x =
    if isNan x then NAN
    else if not (isFinite x) then INF
    else if magnitude x >= widen minNormalPos then NORMAL
    else if magnitude x > 0.0 then SUBNORMAL
    else ZERO

  fun isNormal x = class x = NORMAL
  fun checkFloat x =
    if isFinite x then x
    else if isNan x then raise Div
    else raise Overflow

  fun compare (x, y) =
    if widen x < widen y then LESS
    else if widen x > widen y then GREATER
    else if == (x, y) then EQUAL
    else raise IEEEReal.Unordered

  fun compareReal (x, y) =
    if widen x < widen y then IEEEReal.LESS
    else if widen x > widen y then IEEEReal.GREATER
    else if == (x, y) then IEEEReal.EQUAL
    else IEEEReal.UNORDERED

  fun min (x, y) = if widen x < widen y orelse isNan y then x else y
  fun max (x, y) = if widen x > widen y orelse isNan y then x else y

  fun sign x =
    if widen x > 0.0 then 1
    else if widen x < 0.0 then ~1
    else if isNan x then raise Domain
    else 0

  fun signBit x = Primitive.real_signBit (widen x)
  fun sameSign (x, y) = signBit x = signBit y
  fun signed (negative, x) = narrow (Primitive.real_withSign (x, negative))
  fun copySign (x, y) = signed (signBit y, widen x)

  fun toManExp x =
    let
      val exp = Primitive.real_exponent (widen x)
    in
      {man = narrow (Primitive.real_scale (widen x, ~exp)), exp = exp}
    end

  (* Only the last multiplication may be inexact, so it rounds once, and by the current mode. *)
  fun fromManExp {man, exp} =
    let
      fun within limit n =
        if n < ~limit then ~limit
        else if n > limit then limit
        else n
      val own = Primitive.real_exponent (widen man)
      val total = within 1100 (own + within 4000 exp)
      val half = total div 2
    in
      rounded
        (Primitive.real_scale (widen man, half - own) * Primitive.real_scale (1.0, total - half))
    end

  fun rem (x, y) = narrow (Primitive.real_rem (widen x, widen y))
  fun realFloor x = narrow (Primitive.real_realFloor (widen x))
  fun realCeil x = narrow (Primitive.real_realCeil (widen x))
  fun realTrunc x = narrow (Primitive.real_realTrunc (widen x))
  fun realRound x = narrow (Primitive.real_realRound (widen x))

  fun realMod x =
    if class x = INF then signed (signBit x, 0.0) else narrow (Primitive.real_rem (widen x, 1.0))

  fun split x = {whole = realTrunc x, frac = realMod x}

  fun nextAfter (x, target) =
    let
      val exponent = Primitive.real_exponent (widen x)
      fun step exponent = Primitive.real_scale (1.0, Exact.lastPlace (format, exponent))
      (* The numbers below a power of two are twice as dense. *)
      val isPowerOfTwo = Primitive.real_equal (magnitude x, Primitive.real_scale (0.5, exponent))
    in
      if unordered (x, target) then narrow (widen x + widen target)
      else if == (x, target) then target
      else if not (isFinite x) then x
      else if class x = ZERO then copySign (minPos, target)
      else if (widen target < widen x) = signBit x then
        if magnitude x < widen maxFinite then signed (signBit x, magnitude x + step exponent)
        else copySign (posInf, x)
      else signed (signBit x, magnitude x - step (if isPowerOfTwo then exponent - 1 else exponent))
    end

  fun floor x = Primitive.real_floor (widen x)
  fun ceil x = Primitive.real_ceil (widen x)
  fun trunc x = Primitive.real_trunc (widen x)
  fun round x = Primitive.real_round (widen x)

  fun toWhole TO_NEAREST x = realRound x
    | toWhole TO_NEGINF x = realFloor x
    | toWhole TO_POSINF x = realCeil x
    | toWhole TO_ZERO x = realTrunc x

  fun toInt mode x = trunc (toWhole mode x)

  fun toLargeInt mode x =
    if isFinite x then Primitive.real_toIntInf (widen (toWhole mode x))
    else if isNan x then raise Domain
    else raise Overflow

  fun fromRatio mode (negative, ratio) =
    signed (negative, Exact.fromRatio format (Exact.direction (mode, negative)) ratio)

  fun fromLargeInt (n : LargeInt.int) =
    if Primitive.intinf_bitLength n <= precision then narrow (Primitive.real_fromIntInf n)
    else fromRatio (IEEEReal.getRoundingMode ()) (n < 0, (abs n, 1))

  fun fromInt n =
    if precision >= 32 andalso IntLimits.isNarrow then narrow (Primitive.real_fromInt n)
    else fromLargeInt (Primitive.intinf_fromInt n)

  val toLarge = widen

  fun fromLarge mode x =
    if precision < 53 andalso mode <> TO_NEAREST andalso 0.0 < abs x andalso abs x < 1.0 / 0.0 then
      fromRatio mode (x < 0.0, Exact.toRatio (abs x))
    else narrow x

  fun decimal x =
    if class x = NORMAL orelse class x = SUBNORMAL then
      let
        val (digits, exp) = Exact.shortestDigits format (magnitude x)
      in
        {class = class x, sign = signBit x, digits = Decimal.dropTrailingZeros digits, exp = exp}
      end
    else Decimal.special (class x, signBit x)

  fun ofDecimal mode ({class, sign, digits, exp} : Decimal.decimal) =
    signed
      (sign,
       case class of
         NAN => 0.0 / 0.0
       | INF => 1.0 / 0.0
       | ZERO => 0.0
       | _ => Exact.fromDigits format (Exact.direction (mode, sign)) (digits, exp))

  fun toDecimal x = Decimal.toApproximation (decimal x)

  fun fromDecimal (approximation : IEEEReal.decimal_approx) =
    if List.all (fn digit => 0 <= digit andalso digit <= 9) (#digits approximation) then
      SOME (ofDecimal TO_NEAREST (Decimal.fromApproximation approximation))
    else NONE

  fun scan getc source =
    Scan.map (fn d => ofDecimal (IEEEReal.getRoundingMode ()) d) (Decimal.scan getc source)

  fun fromString text = StringCvt.scanString scan text

  fun write notation x =
    if isNan x then "nan"
    else
      (if signBit x then "~" else "")
      ^ (if isFinite x then
           notation (Exact.direction (IEEEReal.getRoundingMode (), signBit x)) (magnitude x)
         else "inf")

  fun digitCount (requested, default, least) =
    if getOpt (requested, default) < least then raise Size else getOpt (requested, default)

  fun fmt (StringCvt.SCI places) = write (Notation.scientific (digitCount (places, 6, 0)))
    | fmt (StringCvt.FIX places) = write (Notation.fixed (digitCount (places, 6, 0)))
    | fmt (StringCvt.GEN count) = write (Notation.general (digitCount (count, 12, 1)))
    | fmt StringCvt.EXACT = fn x => if isNan x then "nan" else Decimal.toString (decimal x)

  fun toString x = write (Notation.general 12) x

  fun *+ (a, b, c) = rounded (widen a * widen b + widen c)
  fun *- (a, b, c) = rounded (widen a * widen b - widen c)

  fun x + y = rounded (Primitive.real_add (widen x, widen y))
  fun x - y = rounded (Primitive.real_subtract (widen x, widen y))
  fun x * y = rounded (Primitive.real_multiply (widen x, widen y))
  fun x / y = rounded (Primitive.real_divide (widen x, widen y))
  fun ~ x = narrow (Primitive.real_negate (widen x))
  fun abs x = narrow (magnitude x)

  fun x < y = Primitive.real_less (widen x, widen y)
  fun x <= y = Primitive.real_lessEqual (widen x, widen y)
  fun x > y = Primitive.real_greater (widen x, widen y)
  fun x >= y = Primitive.real_greaterEqual (widen x, widen y)
end
