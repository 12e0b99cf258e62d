(* The compiler knows this type, so that it can cross to JavaScript. It is held as a string. *)
structure ByteVector :
sig
  eqtype vector
  val toString : Primitive.bytevector -> string
  val fromString : string -> Primitive.bytevector
end =
struct
  type vector = Primitive.bytevector
  fun toString bytes = bytes
  fun fromString bytes = bytes
end
