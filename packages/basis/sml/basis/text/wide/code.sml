(* The one file that sees that a wide character is its code. *)
structure WideCode :>
sig
  val ofInt32 : Int32.int -> Primitive.widechar
  val toInt32 : Primitive.widechar -> Int32.int
end =
struct
  fun ofInt32 code = code
  fun toInt32 c = c
end
