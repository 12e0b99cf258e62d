(* Hash functions that compose: FNV-1a over the bytes of a value. *)
structure Hash : HASHING =
struct
  type 'a t = 'a * Word64.word -> Word64.word
  type 'a hash = 'a -> word

  fun finish mix value =
    let
      val state = mix (value, FNVHash.offsetBasis)
    in
      Word.fromLarge (Word64.xorb (state, Word64.>> (state, 0w32)))
    end

  fun lowBytes (0, _, state) = state
    | lowBytes (count, bits, state) =
        lowBytes (count - 1, Word64.>> (bits, 0w8), FNVHash.hashByte (Word8.fromLarge bits, state))

  val word8 = FNVHash.hashByte
  val char = FNVHash.hashChar
  fun bool (truth, state) = word8 (if truth then 0w1 else 0w0, state)
  fun word (bits, state) = lowBytes (4, Word.toLarge bits, state)
  fun word64 (bits, state) = lowBytes (8, bits, state)
  fun int (number, state) = word (Word.fromInt number, state)
  fun int64 (number, state) = word64 (Word64.fromLargeInt (Int64.toLarge number), state)
  val word32 = word
  fun int32 (number, state) = int (Int32.toInt number, state)

  (* A mark follows the items, so that ([a], []) and ([], [a]) differ. *)
  fun items fold mix (collection, state) = word8 (0wxFF, fold mix state collection)

  fun string input = items CharVector.foldl char input
  fun substring input = items Substring.foldl char input
  fun intInf (number, state) = string (IntInf.fmt StringCvt.HEX number, state)
  fun real (number, state) = Word8Vector.foldl word8 state (PackRealLittle.toBytes number)
  val real64 = real

  fun word8Array input = items Word8Array.foldl word8 input
  fun word8ArraySlice input = items Word8ArraySlice.foldl word8 input
  fun word8Vector input = items Word8Vector.foldl word8 input
  fun word8VectorSlice input = items Word8VectorSlice.foldl word8 input
  fun charArray input = items CharArray.foldl char input
  fun charArraySlice input = items CharArraySlice.foldl char input
  fun realArray input = items RealArray.foldl real input
  fun realArraySlice input = items RealArraySlice.foldl real input
  fun realVector input = items RealVector.foldl real input
  fun realVectorSlice input = items RealVectorSlice.foldl real input

  fun bool' value = finish bool value
  fun char' value = finish char value
  fun int' value = finish int value
  fun int32' value = finish int32 value
  fun int64' value = finish int64 value
  fun intInf' value = finish intInf value
  fun word' value = finish word value
  fun word8' value = finish word8 value
  fun word32' value = finish word32 value
  fun word64' value = finish word64 value
  fun string' value = finish string value
  fun substring' value = finish substring value
  fun real' value = finish real value
  fun real64' value = finish real64 value
  fun word8Array' value = finish word8Array value
  fun word8ArraySlice' value = finish word8ArraySlice value
  fun word8Vector' value = finish word8Vector value
  fun word8VectorSlice' value = finish word8VectorSlice value
  fun charArray' value = finish charArray value
  fun charArraySlice' value = finish charArraySlice value
  fun realArray' value = finish realArray value
  fun realArraySlice' value = finish realArraySlice value
  fun realVector' value = finish realVector value
  fun realVectorSlice' value = finish realVectorSlice value

  fun option _ (NONE, state) = bool (false, state)
    | option mix (SOME value, state) = mix (value, bool (true, state))

  fun either (mixLeft, _) (Either.INL value, state) = mixLeft (value, bool (false, state))
    | either (_, mixRight) (Either.INR value, state) = mixRight (value, bool (true, state))

  fun list mix = items List.foldl mix
  fun array mix = items Array.foldl mix
  fun arraySlice mix = items ArraySlice.foldl mix
  fun vector mix = items Vector.foldl mix
  fun vectorSlice mix = items VectorSlice.foldl mix

  fun stream {get, hash} =
    let
      fun fold mix state source =
        case get source of
          SOME (item, rest) => fold mix (mix (item, state)) rest
        | NONE => state
    in
      items fold hash
    end

  fun sequence {length, get, hash} (collection, state) =
    let
      val count = length collection
      fun next index = if index < count then SOME (get (collection, index), index + 1) else NONE
    in
      stream {get = next, hash = hash} (0, state)
    end

  fun pair (mixA, mixB) ((a, b), state) = mixB (b, mixA (a, state))
  fun triple (mixA, mixB, mixC) ((a, b, c), state) = mixC (c, pair (mixA, mixB) ((a, b), state))

  fun quad (mixA, mixB, mixC, mixD) ((a, b, c, d), state) =
    mixD (d, triple (mixA, mixB, mixC) ((a, b, c), state))

  fun combine hashes = foldl word64 FNVHash.offsetBasis hashes
  fun combine2 (a, b) = combine [a, b]
  fun combine3 (a, b, c) = combine [a, b, c]
  fun combine4 (a, b, c, d) = combine [a, b, c, d]
  fun combine5 (a, b, c, d, e) = combine [a, b, c, d, e]
  fun combine6 (a, b, c, d, e, f) = combine [a, b, c, d, e, f]
end
