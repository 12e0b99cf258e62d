(* Decimal notation. It is `IEEEReal.decimal_approx` with the digits in a string. *)
structure Decimal =
struct
  datatype float_class = NAN | INF | ZERO | NORMAL | SUBNORMAL

  (* A finite one denotes 0.digits times ten to the power `exp`. *)
  type decimal = {class : float_class, sign : bool, digits : string, exp : int}

  fun special (class, sign) = {class = class, sign = sign, digits = "", exp = 0}

  fun fromApproximation {class, sign, digits, exp} : decimal =
    {class = class, sign = sign, exp = exp, digits = concat (map Primitive.int_toString digits)}

  fun toApproximation ({class, sign, digits, exp} : decimal) =
    {class = class, sign = sign, exp = exp, digits = map Ascii.digitValue (explode digits)}

  fun toString ({class, sign, digits, exp} : decimal) =
    (if sign then "~" else "")
    ^ (case class of
         NAN => "nan"
       | INF => "inf"
       | ZERO => "0.0"
       | _ => "0." ^ digits ^ (if exp = 0 then "" else "E" ^ Primitive.int_toString exp))

  fun leadingZeros digits =
    let
      fun loop n =
        if n < size digits andalso Primitive.string_unsafeSub (digits, n) = #"0" then loop (n + 1)
        else n
    in
      loop 0
    end

  fun dropTrailingZeros digits =
    let
      fun loop n =
        if n > 0 andalso Primitive.string_unsafeSub (digits, n - 1) = #"0" then loop (n - 1) else n
    in
      Primitive.string_unsafeSlice (digits, 0, loop (size digits))
    end

  fun scanExponent getc source =
    case Scan.keyword [("e", ())] getc source of
      NONE => NONE
    | SOME ((), afterLetter) =>
        let
          val (negative, digits) = Scan.sign getc afterLetter
        in
          Scan.map (fn n => if negative then ~n else n) (Scan.natural 10 getc digits)
        end

  fun normalize (sign, whole, fraction, exponent : LargeInt.int) =
    let
      val all = whole ^ fraction
      val zeros = leadingZeros all
      val digits = dropTrailingZeros (Primitive.string_unsafeSlice (all, zeros, size all))
      val exp = exponent + Primitive.intinf_fromInt (size whole - zeros)
    in
      if digits = "" orelse exp < ~2147483648 then special (ZERO, sign)
      else if exp > 2147483647 then special (INF, sign)
      else {class = NORMAL, sign = sign, digits = digits, exp = Primitive.intinf_toInt exp}
    end

  fun scan getc source =
    let
      val (sign, unsigned) = Scan.sign getc (StringCvt.skipWS getc source)
    in
      case Scan.decimal getc unsigned of
        SOME ((whole, fraction), afterDigits) =>
          let
            val (exponent, rest) = getOpt (scanExponent getc afterDigits, (0, afterDigits))
          in
            SOME (normalize (sign, whole, fraction, exponent), rest)
          end
      | NONE =>
          Scan.map (fn class => special (class, sign))
            (Scan.keyword [("infinity", INF), ("inf", INF), ("nan", NAN)] getc unsigned)
    end
end
