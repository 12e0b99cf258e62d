type int = Wide.int

(* Most primitives only convert their operands. Those here have results that need the full width. *)
structure Primitive =
struct
  structure Narrow = Narrow
  open Narrow Converted

  type int = Wide.int

  val int_add : int * int -> int = op +
  val int_subtract : int * int -> int = op -
  val int_multiply : int * int -> int = op *
  val int_div : int * int -> int = op div
  val int_mod : int * int -> int = op mod
  val int_quot = Wide.quot
  val int_rem = Wide.rem
  val int_abs : int -> int = abs
  val int_negate : int -> int = ~
  val int_less : int * int -> bool = op <
  val int_lessEqual : int * int -> bool = op <=
  val int_greater : int * int -> bool = op >
  val int_greaterEqual : int * int -> bool = op >=
  val int_uncheckedAdd = int_add
  val int_uncheckedSubtract = int_subtract

  val intinf_toInt = Wide.fromLarge
  val intinf_fromInt = Wide.toLarge

  fun int_toString n = Narrow.intinf_format (Wide.toLarge n, 10)

  (* Past 32 bits only the powers of 0, 1 and ~1 can be had, and only the parity matters to them. *)
  fun intinf_power (base, exponent : int) =
    Narrow.intinf_power
      (base,
       Convert.narrow (if exponent > 2147483647 then 2147483646 + exponent mod 2 else exponent))

  fun word_toInt w = Wide.fromLarge (Narrow.word_toIntInf w)
  fun word64_toInt w = Wide.fromLarge (Narrow.word64_toIntInf w)
  fun word64_toIntX w =
    let
      val n = Narrow.word64_toIntInf w
    in
      Wide.fromLarge (if n > 0x7FFFFFFFFFFFFFFF then n - 0x10000000000000000 else n)
    end

  fun word_fromInt n = Narrow.word_fromIntInf (Wide.toLarge n)
  fun word8_fromInt n = Narrow.word8_fromIntInf (Wide.toLarge n)
  fun word16_fromInt n = Narrow.word16_fromIntInf (Wide.toLarge n)
  fun word64_fromInt n = Narrow.word64_fromIntInf (Wide.toLarge n)

  fun real_fromInt n = Narrow.real_fromIntInf (Wide.toLarge n)

  local
    fun ofWhole (x : real) =
      if abs x < 1.0 / 0.0 then Wide.fromLarge (Narrow.real_toIntInf x)
      else if abs x > 0.0 then raise Narrow.Overflow
      else raise Narrow.Domain
  in
    fun real_floor x = ofWhole (Narrow.real_realFloor x)
    fun real_ceil x = ofWhole (Narrow.real_realCeil x)
    fun real_trunc x = ofWhole (Narrow.real_realTrunc x)
    fun real_round x = ofWhole (Narrow.real_realRound x)
  end
end
