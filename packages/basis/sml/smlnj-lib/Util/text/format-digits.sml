(* The digits of a finite, non-negative real, as SML/NJ's `Format` gives them. They are not those of
   `Real.fmt`: at most 15 are found, in floating point, and a half is rounded up. *)
structure FormatDigits =
struct
  (* To a number from 1 up to 10, and a power of ten. *)
  fun normalise magnitude =
    let
      fun grow (x, exponent) = if x < 1.0 then grow (x * 10.0, exponent - 1) else (x, exponent)
      fun shrink (x, exponent) = if x < 10.0 then (x, exponent) else shrink (x * 0.1, exponent + 1)
    in
      if magnitude >= 1.0 then shrink (magnitude, 0)
      else if magnitude > 0.0 then grow (magnitude, 0)
      else (0.0, 0)
    end

  (* The first `count` digits of a normalised number, as a whole number. *)
  fun leading (x, count) =
    let
      fun take (x, 0, whole : LargeInt.int) = if x < 5.0 then whole else whole + 1
        | take (x, count, whole) =
            take ((x - Real.realFloor x) * 10.0, count - 1, whole * 10 + Int.toLarge (floor x))
      val found = Int.min (count, 15)
    in
      if count < 0 then 0 else take (x, found, 0) * IntInf.pow (10, count - found)
    end

  fun withPoint (digits, 0) = digits
    | withPoint (digits, places) =
        let
          val padded = StringCvt.padLeft #"0" (places + 1) digits
          val point = size padded - places
        in
          substring (padded, 0, point) ^ "." ^ substring (padded, point, places)
        end

  fun fixed (places, magnitude) =
    let
      val (x, exponent) = normalise magnitude
    in
      withPoint (LargeInt.toString (leading (x, exponent + 1 + places)), places)
    end

  (* The mantissa, and the exponent. *)
  fun scientific (places, magnitude) =
    let
      val (x, exponent) = normalise magnitude
      val digits = LargeInt.toString (leading (x, places + 1))
    in
      if size digits > places + 1 then
        (withPoint (substring (digits, 0, places + 1), places), exponent + 1)
      else (withPoint (digits, places), exponent)
    end
end
