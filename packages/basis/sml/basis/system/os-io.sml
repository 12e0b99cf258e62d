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
    let val status = Descriptor.status file
    in
      if FileStatus.isReg status then File
      else if FileStatus.isDir status then Directory
      else if FileStatus.isLink status then Link
      else if FileStatus.isFIFO status then Pipe
      else if FileStatus.isSock status then Socket
      else if Descriptor.isTerminal file then Terminal
      else Device
    end

  (* Node cannot wait for a device without an event loop. So only regular files can be polled,
     and they are always ready. *)
  datatype poll_desc = POLL of {file : iodesc, input : bool, output : bool}
  datatype poll_info = READY of poll_desc
  exception Poll

  fun pollDesc file =
    if kind file = File then SOME (POLL {file = file, input = false, output = false}) else NONE

  fun pollToIODesc (POLL {file, ...}) = file
  fun pollIn (POLL {file, output, ...}) = POLL {file = file, input = true, output = output}
  fun pollOut (POLL {file, input, ...}) = POLL {file = file, input = input, output = true}
  fun pollPri _ = raise Poll

  fun poll (descriptors, timeout) =
    case (List.filter (fn POLL {input, output, ...} => input orelse output) descriptors, timeout) of
      ([], SOME time) => (OSProcess.sleep time; [])
    | (ready, _) => map READY ready

  fun isIn (READY (POLL {input, ...})) = input
  fun isOut (READY (POLL {output, ...})) = output
  fun isPri _ = false
  fun infoToPollDesc (READY descriptor) = descriptor
end
