functor PackWord
  (val bytesPerElem : int
   val isBigEndian : bool) : PACK_WORD =
struct
  val bytesPerElem = bytesPerElem
  val isBigEndian = isBigEndian

  fun offset (length, index) =
    (Range.checkIndex (length div bytesPerElem, index); index * bytesPerElem)

  (* Where an element keeps the byte of this significance. *)
  fun place significance = if isBigEndian then bytesPerElem - 1 - significance else significance

  (* Bytes are put together in 32-bit words, which are much cheaper than large ones. *)
  val lowBytes = if bytesPerElem < 4 then bytesPerElem else 4

  fun gather byteAt =
    let
      fun byte significance = Word.fromInt (Word8.toInt (byteAt (place significance)))
      fun pair least = Word.orb (byte least, Word.<< (byte (least + 1), 0w8))
      fun half least = Word.toLarge (Word.orb (pair least, Word.<< (pair (least + 2), 0w16)))
    in
      case bytesPerElem of
        1 => Word.toLarge (byte 0)
      | 2 => Word.toLarge (pair 0)
      | 4 => half 0
      | _ => Word64.orb (Word64.<< (half 4, 0w32), half 0)
    end

  fun subVec (bytes, index) =
    let
      val start = offset (Word8VectorStorage.length bytes, index)
    in
      gather (fn i => Word8VectorStorage.unsafeSub (bytes, start + i))
    end

  fun subArr (bytes, index) =
    let
      val start = offset (Word8ArrayStorage.length bytes, index)
    in
      gather (fn i => Word8ArrayStorage.unsafeSub (bytes, start + i))
    end

  fun extend w =
    let
      val unused = Word.fromInt (64 - 8 * bytesPerElem)
    in
      Word64.~>> (Word64.<< (w, unused), unused)
    end

  fun subVecX position = extend (subVec position)
  fun subArrX position = extend (subArr position)

  fun update (bytes, index, large) =
    let
      val start = offset (Word8ArrayStorage.length bytes, index)
      fun scatter (significance, stop, w) =
        if significance = stop then ()
        else
          (Word8ArrayStorage.unsafeUpdate
             (bytes, start + place significance, Word8.fromInt (Word.toIntX w));
           scatter (significance + 1, stop, Word.>> (w, 0w8)))
    in
      scatter (0, lowBytes, Word.fromLarge large);
      if bytesPerElem <= 4 then () else scatter (4, 8, Word.fromLarge (Word64.>> (large, 0w32)))
    end
end
