(* Readers and writers of open files. *)
functor FileDevices
  (structure Devices : DEVICES where type PrimIO.pos = Position.int
   val toString : Devices.Vector.vector -> string
   val fromString : string -> Devices.Vector.vector) =
struct
  open Devices Descriptor

  fun positioning (file, closed) =
    let
      fun offered operation =
        if isSeekable file then SOME (Guard.whileOpen closed operation) else NONE
      fun current () = seek (file, 0, SEEK_CUR)
    in
      {getPos = offered current,
       verifyPos = offered current,
       endPos = offered (fn () => FileStatus.size (status file)),
       setPos = offered (fn position => ignore (seek (file, position, SEEK_SET))),
       (* A regular file never blocks. *)
       isReady = offered (fn () => true),
       close = fn () => if !closed then () else (closed := true; close file)}
    end

  fun reader (file, name) =
    let
      val closed = ref false
      val {getPos, setPos, endPos, verifyPos, close, ...} = positioning (file, closed)
      val isReady = SOME (Guard.whileOpen closed (fn () => isReady (file, false)))
      fun readVec count = fromString (read (file, count))
      (* A reader still tells its position once it is closed. *)
      val last : Position.int ref = ref 0
      fun tell current () = if !closed then !last else current ()
      fun closeAtPosition () = (Option.app (fn current => last := tell current ()) getPos; close ())
      fun avail () =
        case (getPos, endPos) of
          (SOME here, SOME stop) =>
            (SOME (Primitive.intinf_toInt (Primitive.int64_toIntInf (stop () - here ())))
             handle Overflow => NONE)
        | _ => NONE
    in
      PrimIO.augmentReader
        (PrimIO.RD
           {name = name,
            chunkSize = 65536,
            readVec = SOME (Guard.whileOpen closed readVec),
            readArr = NONE,
            readVecNB = NONE,
            readArrNB = NONE,
            block = NONE,
            canInput = isReady,
            avail = Guard.whileOpen closed avail,
            getPos = Option.map tell getPos,
            setPos = setPos,
            endPos = endPos,
            verifyPos = verifyPos,
            close = closeAtPosition,
            ioDesc = SOME file})
    end

  fun writer (file, name, chunkSize) =
    let
      val closed = ref false
      val {getPos, setPos, endPos, verifyPos, isReady, close} = positioning (file, closed)
      fun writeVec slice = write (file, toString (VectorSlice.vector slice))
    in
      PrimIO.augmentWriter
        (PrimIO.WR
           {name = name,
            chunkSize = chunkSize,
            writeVec = SOME (Guard.whileOpen closed writeVec),
            writeArr = NONE,
            writeVecNB = NONE,
            writeArrNB = NONE,
            block = NONE,
            canOutput = isReady,
            getPos = getPos,
            setPos = setPos,
            endPos = endPos,
            verifyPos = verifyPos,
            close = close,
            ioDesc = SOME file})
    end

  val bufferSize = 16384

  (* A new file may be read and written by all, less what the umask takes away. *)
  fun openNamed (function, flags) name =
    openFile (name, flags, 0x1B6) handle cause => Guard.fail (name, function) cause

  fun openReader name = reader (openNamed ("openIn", Flag.readOnly) name, name)

  fun openWriter (function, flag) name =
    writer (openNamed (function, Flag.writeOnly + Flag.create + flag) name, name, bufferSize)
end
