structure PosixIO : POSIX_IO =
struct
  open PosixTypes Descriptor

  structure O = OpenFlags

  val check = System.check

  fun pipe () =
    let
      val ends = check (Primitive.file_pipe ())
    in
      {infd = DESCRIPTOR (Vector.sub (ends, 0)), outfd = DESCRIPTOR (Vector.sub (ends, 1))}
    end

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

  fun setfl (file, flags) = check (Primitive.file_setFlags (number file, O.toInt flags))

  structure FD =
  struct
    structure Bits = BitFlags (val mask = 1)
    open Bits

    val cloexec = fromInt 1
  end

  fun getfd file = FD.fromInt (if check (Primitive.file_closesOnExec (number file)) then 1 else 0)
  fun setfd (file, flags) = check (Primitive.file_setClosesOnExec (number file, flags = FD.cloexec))

  datatype lock_type = F_RDLCK | F_WRLCK | F_UNLCK

  structure FLock =
  struct
    datatype flock =
      LOCK of
        {ltype : lock_type,
         whence : whence,
         start : Position.int,
         len : Position.int,
         pid : pid option}

    val flock = LOCK
    fun ltype (LOCK lock) = #ltype lock
    fun whence (LOCK lock) = #whence lock
    fun start (LOCK lock) = #start lock
    fun len (LOCK lock) = #len lock
    fun pid (LOCK lock) = #pid lock
  end

  fun getlk _ = System.unsupported (Primitive.process_lacks "Posix.IO.getlk")
  fun setlk _ = System.unsupported (Primitive.process_lacks "Posix.IO.setlk")
  fun setlkw _ = System.unsupported (Primitive.process_lacks "Posix.IO.setlkw")

  val lseek = seek
  fun fsync file = check (Primitive.file_sync (number file))

  fun mkBinReader {fd, name, initBlkMode = _} = BinaryLayers.Files.reader (fd, name)
  fun mkTextReader {fd, name, initBlkMode = _} = TextLayers.Files.reader (fd, name)

  fun mkWriter make {fd, name, chunkSize, appendMode = _, initBlkMode = _} =
    make (fd, name, chunkSize)

  fun mkBinWriter request = mkWriter BinaryLayers.Files.writer request
  fun mkTextWriter request = mkWriter TextLayers.Files.writer request
end
