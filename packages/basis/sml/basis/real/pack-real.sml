signature BITS =
sig
  type real
  val toBits : real -> LargeWord.word
  val fromBits : LargeWord.word -> real
end

structure Bits32 =
struct
  type real = Primitive.real32
  fun toBits x = Word.toLarge (Primitive.real32_toBits x)
  fun fromBits bits = Primitive.real32_fromBits (Word.fromLarge bits)
end

structure Bits64 =
struct
  type real = real
  val toBits = Primitive.real_toBits
  val fromBits = Primitive.real_fromBits
end

functor PackReal
  (structure Bits : BITS
   structure Pack : PACK_WORD) : PACK_REAL =
struct
  open Bits Pack

  fun subVec position = fromBits (Pack.subVec position)
  fun subArr position = fromBits (Pack.subArr position)
  fun update (bytes, index, x) = Pack.update (bytes, index, toBits x)
  fun fromBytes bytes = subVec (bytes, 0)

  fun toBytes x =
    let
      val bytes = Word8Array.array (bytesPerElem, 0w0)
    in
      update (bytes, 0, x);
      Word8Array.vector bytes
    end
end

structure PackReal32Big =
  PackReal
    (structure Bits = Bits32
     structure Pack = PackWord32Big)
structure PackReal32Little =
  PackReal
    (structure Bits = Bits32
     structure Pack = PackWord32Little)
structure PackReal64Big =
  PackReal
    (structure Bits = Bits64
     structure Pack = PackWord64Big)
structure PackReal64Little =
  PackReal
    (structure Bits = Bits64
     structure Pack = PackWord64Little)
