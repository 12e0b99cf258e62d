(* Writes a finite magnitude in the notations of `StringCvt.realfmt`. *)
structure Notation =
struct
  fun zeros n = Primitive.string_repeat ("0", n)

  fun withPoint (digits, whole) =
    if whole >= size digits then digits ^ zeros (whole - size digits)
    else if whole <= 0 then "0." ^ zeros (~whole) ^ digits
    else
      Primitive.string_unsafeSlice (digits, 0, whole) ^ "."
      ^ Primitive.string_unsafeSlice (digits, whole, size digits)

  fun withExponent (digits, exp) = withPoint (digits, 1) ^ "E" ^ Primitive.int_toString (exp - 1)

  fun significant direction (magnitude, count) =
    if magnitude > 0.0 then Exact.significantDigits direction (magnitude, count)
    else (zeros count, 1)

  fun fixed places direction magnitude =
    let
      val digits = Exact.fixedDigits direction (magnitude, places)
    in
      withPoint (digits, size digits - places)
    end

  fun scientific places direction magnitude =
    withExponent (significant direction (magnitude, places + 1))

  (* The shorter of the two, with no zeros at the end of a fraction. *)
  fun general count direction magnitude =
    let
      val (padded, exp) = significant direction (magnitude, count)
      val digits = Decimal.dropTrailingZeros padded
      val plain = withPoint (digits, exp)
      val exponential = withExponent (digits, exp)
    in
      if size plain <= size exponential then plain else exponential
    end
end
