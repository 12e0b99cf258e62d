structure IEEEReal : IEEE_REAL =
struct
  exception Unordered

  datatype real_order = LESS | EQUAL | GREATER | UNORDERED
  datatype float_class = datatype Decimal.float_class
  datatype rounding_mode = TO_NEAREST | TO_NEGINF | TO_POSINF | TO_ZERO

  type decimal_approx = {class : float_class, sign : bool, digits : int list, exp : int}

  (* Conversions obey the mode. Arithmetic cannot: JavaScript always rounds to the nearest. *)
  val mode = ref TO_NEAREST
  fun setRoundingMode chosen = mode := chosen
  fun getRoundingMode () = !mode

  fun toString approximation = Decimal.toString (Decimal.fromApproximation approximation)
  fun scan getc source = Scan.map Decimal.toApproximation (Decimal.scan getc source)
  fun fromString text = StringCvt.scanString scan text
end
