signature LEB128 =
sig
  type ('number, 'source) decoder =
    (Word8.word, 'source) StringCvt.reader -> ('number, 'source) StringCvt.reader
  type ('number, 'sink) encoder = ('sink * Word8.word -> 'sink) -> 'sink * 'number -> 'sink

  val decodeInt : (int, 'source) decoder
  val encodeInt : (int, 'sink) encoder
  val sizeOfInt : int -> int
  val intToBytes : int -> Word8Vector.vector

  val decodeNativeInt : (Int32.int, 'source) decoder
  val encodeNativeInt : (Int32.int, 'sink) encoder
  val sizeOfNativeInt : Int32.int -> int
  val nativeIntToBytes : Int32.int -> Word8Vector.vector

  val decodeInt64 : (Int64.int, 'source) decoder
  val encodeInt64 : (Int64.int, 'sink) encoder
  val sizeOfInt64 : Int64.int -> int
  val int64ToBytes : Int64.int -> Word8Vector.vector

  val decodeIntInf : (IntInf.int, 'source) decoder
  val encodeIntInf : (IntInf.int, 'sink) encoder
  val sizeOfIntInf : IntInf.int -> int
  val intInfToBytes : IntInf.int -> Word8Vector.vector

  val decodeWord : (word, 'source) decoder
  val encodeWord : (word, 'sink) encoder
  val sizeOfWord : word -> int
  val wordToBytes : word -> Word8Vector.vector

  val decodeNativeWord : (Word32.word, 'source) decoder
  val encodeNativeWord : (Word32.word, 'sink) encoder
  val sizeOfNativeWord : Word32.word -> int
  val nativeWordToBytes : Word32.word -> Word8Vector.vector

  val decodeWord64 : (Word64.word, 'source) decoder
  val encodeWord64 : (Word64.word, 'sink) encoder
  val sizeOfWord64 : Word64.word -> int
  val word64ToBytes : Word64.word -> Word8Vector.vector

  val decodeUIntInf : (IntInf.int, 'source) decoder
  val encodeUIntInf : (IntInf.int, 'sink) encoder
  val sizeOfUIntInf : IntInf.int -> int
  val uIntInfToBytes : IntInf.int -> Word8Vector.vector
end

(* The integers of varying length of DWARF and WebAssembly: seven bits to a byte, low ones first.
   Decoding raises Overflow for a number that its type cannot hold. *)
structure LEB128 : LEB128 =
struct
  type ('number, 'source) decoder =
    (Word8.word, 'source) StringCvt.reader -> ('number, 'source) StringCvt.reader
  type ('number, 'sink) encoder = ('sink * Word8.word -> 'sink) -> 'sink * 'number -> 'sink

  type 'number format =
    {signed : bool, widen : 'number -> IntInf.int, narrow : IntInf.int -> 'number}

  fun decode ({signed, narrow, ...} : 'number format) getByte source =
    let
      fun read (total, weight : IntInf.int, source) =
        case getByte source of
          NONE => NONE
        | SOME (byte, rest) =>
            let
              val digit = Word8.toLargeInt byte
            in
              if digit >= 128 then read (total + (digit - 128) * weight, 128 * weight, rest)
              else if signed andalso digit >= 64 then
                SOME (narrow (total + (digit - 128) * weight), rest)
              else SOME (narrow (total + digit * weight), rest)
            end
    in
      read (0, 1, source)
    end

  fun encode ({signed, widen, ...} : 'number format) putByte (sink, number) =
    let
      fun isLast rest = if signed then ~64 <= rest andalso rest < 64 else rest < 128
      fun write (sink, rest : IntInf.int) =
        if isLast rest then putByte (sink, Word8.fromLargeInt (rest mod 128))
        else write (putByte (sink, Word8.fromLargeInt (rest mod 128 + 128)), rest div 128)
    in
      write (sink, widen number)
    end

  fun sizeOf format number = encode format (fn (count, _) => count + 1) (0, number)

  fun toBytes format number =
    Word8Vector.fromList (rev (encode format (fn (bytes, byte) => byte :: bytes) ([], number)))

  fun unsigned (widen, truncate) =
    {signed = false,
     widen = widen,
     narrow =
       fn number : IntInf.int =>
         if widen (truncate number) = number then truncate number else raise Overflow}

  val int = {signed = true, widen = Int.toLarge, narrow = Int.fromLarge}
  val int32 = {signed = true, widen = Int32.toLarge, narrow = Int32.fromLarge}
  val int64 = {signed = true, widen = Int64.toLarge, narrow = Int64.fromLarge}
  val intInf = {signed = true, widen = IntInf.toLarge, narrow = IntInf.fromLarge}
  val word = unsigned (Word.toLargeInt, Word.fromLargeInt)
  val word64 = unsigned (Word64.toLargeInt, Word64.fromLargeInt)
  val natural = unsigned (fn number => if number < 0 then raise Domain else number, IntInf.toLarge)

  fun decodeInt getByte = decode int getByte
  fun encodeInt putByte = encode int putByte
  fun sizeOfInt number = sizeOf int number
  fun intToBytes number = toBytes int number

  fun decodeNativeInt getByte = decode int32 getByte
  fun encodeNativeInt putByte = encode int32 putByte
  fun sizeOfNativeInt number = sizeOf int32 number
  fun nativeIntToBytes number = toBytes int32 number

  fun decodeInt64 getByte = decode int64 getByte
  fun encodeInt64 putByte = encode int64 putByte
  fun sizeOfInt64 number = sizeOf int64 number
  fun int64ToBytes number = toBytes int64 number

  fun decodeIntInf getByte = decode intInf getByte
  fun encodeIntInf putByte = encode intInf putByte
  fun sizeOfIntInf number = sizeOf intInf number
  fun intInfToBytes number = toBytes intInf number

  fun decodeWord getByte = decode word getByte
  fun encodeWord putByte = encode word putByte
  fun sizeOfWord number = sizeOf word number
  fun wordToBytes number = toBytes word number

  fun decodeNativeWord getByte = decode word getByte
  fun encodeNativeWord putByte = encode word putByte
  fun sizeOfNativeWord number = sizeOf word number
  fun nativeWordToBytes number = toBytes word number

  fun decodeWord64 getByte = decode word64 getByte
  fun encodeWord64 putByte = encode word64 putByte
  fun sizeOfWord64 number = sizeOf word64 number
  fun word64ToBytes number = toBytes word64 number

  fun decodeUIntInf getByte = decode natural getByte
  fun encodeUIntInf putByte = encode natural putByte
  fun sizeOfUIntInf number = sizeOf natural number
  fun uIntInfToBytes number = toBytes natural number
end
