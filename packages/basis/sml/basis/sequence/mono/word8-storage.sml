structure Word8Element =
struct
  open ByteVector
  type elem = Word8.word

  val toChar = Build.charOfByte
  val fromChar = Build.byteOfChar
end

structure Word8VectorStorage = ByteVectorStorage (Word8Element)
structure Word8ArrayStorage = ByteArrayStorage (Word8Element)
