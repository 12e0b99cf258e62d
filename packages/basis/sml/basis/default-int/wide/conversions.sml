structure Narrow = Primitive

(* Between the program's `int` and that of the primitives, which has 32 bits. *)
structure Convert =
struct
  fun widen n = Wide.fromLarge (Narrow.intinf_fromInt n)
  fun narrow n = Narrow.intinf_toInt (Wide.toLarge n)

  (* For an index or a size. The nearest narrow one is out of bounds too, and fails the same way. *)
  fun saturate (n : Wide.int) : Narrow.int =
    if n > 2147483647 then 2147483647 else if n < ~2147483648 then ~2147483648 else narrow n
end
