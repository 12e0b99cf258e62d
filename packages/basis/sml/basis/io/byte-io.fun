(* The whole stack of layers over files, which TextIO and BinIO share. *)
functor ByteIO
  (structure Elements : ELEMENTS
   val toString : Elements.Vector.vector -> string
   val fromString : string -> Elements.Vector.vector
   val endsLine : Elements.Vector.elem -> bool) =
struct
  structure Devices =
  struct
    open Elements

    structure PrimIO =
      PrimIO
        (open Elements
         type pos = Position.int
         fun compare (a : pos, b) =
           if a < b then LESS
           else if a = b then EQUAL
           else GREATER)
  end

  structure Files =
    FileDevices
      (structure Devices = Devices
       val toString = toString
       val fromString = fromString)

  structure Streams =
    Streams
      (structure Devices = Devices
       val endsLine = endsLine)

  structure Imperative =
  struct
    structure Generic =
      ImperativeIO
        (open Elements
         structure StreamIO = Streams)
    open Generic

    fun ofReader reader = mkInstream (Streams.mkInstream (reader, fromString ""))
    fun ofWriter writer = mkOutstream (Streams.mkOutstream (writer, IO.BLOCK_BUF))

    fun openIn name = ofReader (Files.openReader name)
    fun openOut name = ofWriter (Files.openWriter ("openOut", Descriptor.Flag.truncate) name)
    fun openAppend name = ofWriter (Files.openWriter ("openAppend", Descriptor.Flag.append) name)
  end
end
