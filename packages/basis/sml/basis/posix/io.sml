structure PosixIO : POSIX_IO =
struct
  open PosixTypes Descriptor

  structure O = OpenFlags

  val check = System.check

  fun dupfd {old, base} = DESCRIPTOR (check (Primitive.file_duplicate (number old, number base)))
  fun dup file = dupfd {old = file, base = stdin}
  fun dup2 {old, new} = check (Primitive.file_duplicateOnto (number old, number new))

  fun readVec request = Byte.stringToBytes (read request)

  fun readArr (file, slice) =
    let
      val (array, start, count) = Word8ArraySlice.base slice
      val bytes = readVec (file, count)
    in
      Word8Array.copyVec {src = bytes, dst = array, di = start};
      Word8Vector.length bytes
    end

  fun writeVec (file, slice) = write (file, Byte.unpackStringVec slice)
  fun writeArr (file, slice) = write (file, Byte.unpackString slice)

  fun getfl file =
    let
      val bits = check (Primitive.file_flags (number file))
      val mode =
        if bits mod 4 = Flag.readOnly then O_RDONLY
        else if bits mod 4 = Flag.writeOnly then O_WRONLY
        else O_RDWR
    in
      (O.intersect [O.fromInt bits, O.flags [O.append, O.nonblock, O.sync]], mode)
    end

  val lseek = seek
  fun fsync file = check (Primitive.file_sync (number file))

  fun mkBinReader {fd, name, initBlkMode = _} = BinaryLayers.Files.reader (fd, name)
  fun mkTextReader {fd, name, initBlkMode = _} = TextLayers.Files.reader (fd, name)

  fun mkWriter make {fd, name, chunkSize, appendMode = _, initBlkMode = _} =
    make (fd, name, chunkSize)

  fun mkBinWriter request = mkWriter BinaryLayers.Files.writer request
  fun mkTextWriter request = mkWriter TextLayers.Files.writer request
end
