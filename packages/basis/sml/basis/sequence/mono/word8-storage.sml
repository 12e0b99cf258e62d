structure Word8Vector :>
sig
  eqtype vector
  val toString : vector -> string
  val fromString : string -> vector
end =
struct
  type vector = string
  fun toString bytes = bytes
  fun fromString bytes = bytes
end

structure Word8Element =
struct
  open Word8Vector
  type elem = Word8.word

  val toChar = Build.charOfByte
  val fromChar = Build.byteOfChar
end

structure Word8VectorStorage = ByteVectorStorage (Word8Element)
structure Word8ArrayStorage = ByteArrayStorage (Word8Element)
