(* Conversions between reals and exact ratios, correctly rounded in every mode. A real of either
   precision is held as a double, and its sign apart from it. *)
structure Exact =
struct
  datatype rounding_mode = datatype IEEEReal.rounding_mode

  (* The least positive number of a format is two to the power `leastExponent`. *)
  type format = {precision : int, leastExponent : int, maxFinite : real}
  type ratio = LargeInt.int * LargeInt.int

  (* How a magnitude is rounded. *)
  datatype direction = Nearest | Up | Down

  fun direction (TO_NEAREST, _) = Nearest
    | direction (TO_ZERO, _) = Down
    | direction (TO_POSINF, negative) = if negative then Down else Up
    | direction (TO_NEGINF, negative) = if negative then Up else Down

  fun scale (base : LargeInt.int, exponent) ((numerator, denominator) : ratio) : ratio =
    if exponent >= 0 then (numerator * Primitive.intinf_power (base, exponent), denominator)
    else (numerator, denominator * Primitive.intinf_power (base, ~exponent))

  fun toInteger direction ((numerator, denominator) : ratio) =
    let
      val quotient = Primitive.intinf_quot (numerator, denominator)
      val twiceRest = 2 * (numerator - quotient * denominator)
      val roundsUp =
        case direction of
          Down => false
        | Up => twiceRest > 0
        | Nearest =>
            twiceRest > denominator orelse (twiceRest = denominator andalso quotient mod 2 = 1)
    in
      if roundsUp then quotient + 1 else quotient
    end

  fun toRatio magnitude =
    let
      val exponent = Primitive.real_exponent magnitude - 53
      val significand = Primitive.real_toIntInf (Primitive.real_scale (magnitude, ~exponent))
    in
      scale (2, exponent) (significand, 1)
    end

  (* The exponent of the last place, in numbers that lie just below two to the power `exponent`. *)
  fun lastPlace ({precision, leastExponent, ...} : format, exponent) =
    if exponent - precision < leastExponent then leastExponent else exponent - precision

  fun fromRatio (format : format) direction (ratio as (numerator, denominator)) =
    let
      val estimate = Primitive.intinf_bitLength numerator - Primitive.intinf_bitLength denominator
      val exponent = if op < (scale (2, ~estimate) ratio) then estimate else estimate + 1
      val place = lastPlace (format, exponent)
      val significand = toInteger direction (scale (2, ~place) ratio)
      val rounded = Primitive.real_scale (Primitive.real_fromIntInf significand, place)
    in
      if rounded <= #maxFinite format then rounded
      else if direction = Down then #maxFinite format
      else 1.0 / 0.0
    end

  (* The magnitude 0.digits times ten to the power `exp`. *)
  fun fromDigits (format : format) direction (digits, exp) =
    if direction = Nearest andalso #precision format = 53 then Primitive.real_parse (digits, exp)
    else
      let
        (* Past these bounds, every number is rounded alike. *)
        val zeros = Decimal.leadingZeros digits
        val bounded =
          if exp > zeros + 400 then zeros + 400
          else if exp < ~400 then ~400
          else exp
        val whole = Primitive.intinf_parse ("0" ^ digits, 10)
      in
        fromRatio format direction (scale (10, bounded - size digits) (whole, 1))
      end

  (* The digits of a magnitude, down to `places` after the point. *)
  fun fixedDigits direction (magnitude, places) =
    Primitive.intinf_format (toInteger direction (scale (10, places) (toRatio magnitude)), 10)

  (* The first `count` digits of a positive number, and the exponent of 0.digits. *)
  fun significantDigits direction (magnitude, count) =
    let
      val ratio = toRatio magnitude
      (* The shortest notation may have been rounded up to a power of ten. *)
      val estimate = Primitive.real_shortestExponent magnitude
      val exp = if op < (scale (10, 1 - estimate) ratio) then estimate - 1 else estimate
      val digits = Primitive.intinf_format (toInteger direction (scale (10, count - exp) ratio), 10)
    in
      if size digits > count then (Primitive.string_unsafeSlice (digits, 0, count), exp + 1)
      else (digits, exp)
    end

  (* The fewest digits that convert back to a positive number. *)
  fun shortestDigits (format : format) magnitude =
    let
      fun search count =
        let
          val candidate = significantDigits Nearest (magnitude, count)
        in
          if Primitive.real_equal (fromDigits format Nearest candidate, magnitude) then candidate
          else search (count + 1)
        end
    in
      if #precision format = 53 then
        (Primitive.real_shortestDigits magnitude, Primitive.real_shortestExponent magnitude)
      else search 1
    end
end
