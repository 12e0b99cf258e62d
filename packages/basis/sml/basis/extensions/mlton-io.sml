signature MLTON_IO =
sig
  type instream
  type outstream

  val inFd : instream -> Posix.IO.file_desc
  val outFd : outstream -> Posix.IO.file_desc
  val newIn : Posix.IO.file_desc * string -> instream
  val newOut : Posix.IO.file_desc * string -> outstream
  val mkstemp : string -> string * outstream
  val mkstemps : {prefix : string, suffix : string} -> string * outstream
  val tempPrefix : string -> string
end

functor MLtonIO
  (structure Devices : DEVICES
   structure Streams : IMPERATIVE_IO
     where type StreamIO.vector = Devices.Vector.vector
     where type StreamIO.reader = Devices.PrimIO.reader
     where type StreamIO.writer = Devices.PrimIO.writer
   val reader : Descriptor.descriptor * string -> Devices.PrimIO.reader
   val writer : Descriptor.descriptor * string * int -> Devices.PrimIO.writer
   val openOut : string -> Streams.outstream) : MLTON_IO =
struct
  open Devices Streams

  fun descriptor (SOME file) = file
    | descriptor NONE = System.fail (System.named "badf")

  fun inFd stream =
    let
      val detached as (PrimIO.RD {ioDesc, ...}, _) = StreamIO.getReader (getInstream stream)
    in
      setInstream (stream, StreamIO.mkInstream detached);
      descriptor ioDesc
    end

  fun outFd stream =
    let
      val detached as (PrimIO.WR {ioDesc, ...}, _) = StreamIO.getWriter (getOutstream stream)
    in
      setOutstream (stream, StreamIO.mkOutstream detached);
      descriptor ioDesc
    end

  fun newIn named = mkInstream (StreamIO.mkInstream (reader named, Vector.fromList []))

  fun newOut (file, name) =
    mkOutstream (StreamIO.mkOutstream (writer (file, name, 16384), IO.BLOCK_BUF))

  fun mkstemps {prefix, suffix} =
    let
      val path = System.check (Primitive.path_makeTemporary (prefix, suffix))
    in
      (path, openOut path)
    end

  fun mkstemp prefix = mkstemps {prefix = prefix, suffix = ""}
  fun tempPrefix name = Primitive.path_temporaryFolder () ^ "/" ^ name
end
