structure OSIO : OS_IO =
struct
  type iodesc = Descriptor.descriptor

  fun hash file = Primitive.word_fromInt (Descriptor.number file)
  fun compare (a, b) = Int.compare (Descriptor.number a, Descriptor.number b)

  datatype iodesc_kind = File | Directory | Link | Terminal | Pipe | Socket | Device

  structure Kind =
  struct
    val file = File
    val dir = Directory
    val symlink = Link
    val tty = Terminal
    val pipe = Pipe
    val socket = Socket
    val device = Device
  end

  fun kind file =
    let
      val status = Descriptor.status file
    in
      if FileStatus.isReg status then File
      else if FileStatus.isDir status then Directory
      else if FileStatus.isLink status then Link
      else if FileStatus.isFIFO status then Pipe
      else if FileStatus.isSock status then Socket
      else if Descriptor.isTerminal file then Terminal
      else Device
    end

  datatype poll_desc = POLL of {file : iodesc, input : bool, output : bool}
  datatype poll_info = READY of poll_desc
  exception Poll

  fun pollDesc file =
    (ignore (Descriptor.isReady (file, true));
     SOME (POLL {file = file, input = false, output = false}))
    handle Errors.SysErr _ => NONE

  fun pollToIODesc (POLL {file, ...}) = file
  fun pollIn (POLL {file, output, ...}) = POLL {file = file, input = true, output = output}
  fun pollOut (POLL {file, input, ...}) = POLL {file = file, input = input, output = true}
  fun pollPri _ = raise Poll

  fun poll (descriptors, timeout) =
    let
      fun files wants =
        List.mapPartial (fn POLL asked => if wants asked then SOME (#file asked) else NONE)
          descriptors
      fun answer (POLL {file, input, output}) =
        let
          val input = input andalso Descriptor.isReady (file, false)
          val output = output andalso Descriptor.isReady (file, true)
        in
          if input orelse output then
            SOME (READY (POLL {file = file, input = input, output = output}))
          else NONE
        end
    in
      Descriptor.await (files #input, files #output, timeout);
      List.mapPartial answer descriptors
    end

  fun isIn (READY (POLL {input, ...})) = input
  fun isOut (READY (POLL {output, ...})) = output
  fun isPri _ = false
  fun infoToPollDesc (READY descriptor) = descriptor
end
