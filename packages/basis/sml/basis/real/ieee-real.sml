structure IEEEReal : IEEE_REAL =
struct
  exception Unordered

  datatype real_order = LESS | EQUAL | GREATER | UNORDERED
  datatype float_class = datatype Decimal.float_class
  datatype rounding_mode = TO_NEAREST | TO_NEGINF | TO_POSINF | TO_ZERO

  type decimal_approx = {class : float_class, sign : bool, digits : int list, exp : int}

  fun setRoundingMode mode =
    Primitive.real_setRoundingMode
      (case mode of
         TO_NEAREST => 0
       | TO_NEGINF => 1
       | TO_POSINF => 2
       | TO_ZERO => 3)

  fun getRoundingMode () =
    case Primitive.real_roundingMode () of
      0 => TO_NEAREST
    | 1 => TO_NEGINF
    | 2 => TO_POSINF
    | _ => TO_ZERO

  fun toString approximation = Decimal.toString (Decimal.fromApproximation approximation)
  fun scan getc source = Scan.map Decimal.toApproximation (Decimal.scan getc source)
  fun fromString text = StringCvt.scanString scan text
end
