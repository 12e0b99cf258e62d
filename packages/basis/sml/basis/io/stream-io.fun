(* Matches STREAM_IO, and also has `withBuffer`. *)
functor Streams
  (structure Devices : DEVICES
   val endsLine : Devices.Vector.elem -> bool) =
struct
  structure Input = InputStreams (Devices)
  structure Output =
    OutputStreams
      (structure Devices = Devices
       val endsLine = endsLine)
  open Input Output

  type elem = PrimIO.elem
  type vector = PrimIO.vector
  type reader = PrimIO.reader
  type writer = PrimIO.writer
  type pos = PrimIO.pos
end

functor StreamIO (Devices : DEVICES) : STREAM_IO =
  Streams
    (structure Devices = Devices
     fun endsLine _ = false)
