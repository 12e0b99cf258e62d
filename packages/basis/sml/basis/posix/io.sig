(* POSIX_IO without pipes, locks, `getfd`, `setfd` and `setfl`, which Node does not have. *)
signature POSIX_IO =
sig
  eqtype file_desc
  eqtype pid

  val dup : file_desc -> file_desc
  val dup2 : {old : file_desc, new : file_desc} -> unit
  val dupfd : {old : file_desc, base : file_desc} -> file_desc
  val close : file_desc -> unit

  val readVec : file_desc * int -> Word8Vector.vector
  val readArr : file_desc * Word8ArraySlice.slice -> int
  val writeVec : file_desc * Word8VectorSlice.slice -> int
  val writeArr : file_desc * Word8ArraySlice.slice -> int

  datatype whence = SEEK_SET | SEEK_CUR | SEEK_END

  structure O :
  sig
    include BIT_FLAGS

    val append : flags
    val nonblock : flags
    val sync : flags
  end

  datatype open_mode = O_RDONLY | O_WRONLY | O_RDWR

  val getfl : file_desc -> O.flags * open_mode
  val lseek : file_desc * Position.int * whence -> Position.int
  val fsync : file_desc -> unit

  val mkBinReader : {fd : file_desc, name : string, initBlkMode : bool} -> BinPrimIO.reader
  val mkTextReader : {fd : file_desc, name : string, initBlkMode : bool} -> TextPrimIO.reader
  val mkBinWriter :
    {fd : file_desc, name : string, appendMode : bool, initBlkMode : bool, chunkSize : int}
    -> BinPrimIO.writer
  val mkTextWriter :
    {fd : file_desc, name : string, appendMode : bool, initBlkMode : bool, chunkSize : int}
    -> TextPrimIO.writer
end
