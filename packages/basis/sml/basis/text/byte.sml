structure Byte : BYTE =
struct
  val byteToChar = Build.charOfByte
  val charToByte = Build.byteOfChar
  val bytesToString = Word8Element.toString
  val stringToBytes = Word8Element.fromString

  fun unpackStringVec slice = bytesToString (Word8VectorSlice.vector slice)
  fun unpackString slice = bytesToString (Word8ArraySlice.vector slice)

  fun packString (array, index, text) =
    Word8Array.copyVec {src = stringToBytes (CharVectorSlice.vector text), dst = array, di = index}
end
