(* Open files, by number. `OS.IO.iodesc` and the `file_desc` of Posix are this type. *)
structure Descriptor =
struct
  datatype descriptor = DESCRIPTOR of int
  datatype whence = SEEK_SET | SEEK_CUR | SEEK_END

  val stdin = DESCRIPTOR 0
  val stdout = DESCRIPTOR 1
  val stderr = DESCRIPTOR 2

  (* The run time translates these to the flags of the host. *)
  structure Flag =
  struct
    val readOnly = 0x0
    val writeOnly = 0x1
    val readWrite = 0x2
    val create = 0x40
    val exclusive = 0x80
    val noTerminal = 0x100
    val truncate = 0x200
    val append = 0x400
    val nonblocking = 0x800
    val synchronous = 0x1000
  end

  fun number (DESCRIPTOR n) = n

  fun openFile (path, flags, permissions) =
    DESCRIPTOR (System.check (Primitive.file_open (path, flags, permissions)))

  fun close file = System.check (Primitive.file_close (number file))
  fun status file = FileStatus.fstat (number file)
  fun isTerminal file = Primitive.file_isTerminal (number file)
  fun isSeekable file = Primitive.file_isSeekable (number file)

  fun read (file, count) =
    if count < 0 then raise Size
    else Interrupts.blocking (fn () => Primitive.file_read (number file, count))

  fun write (file, bytes) = System.check (Primitive.file_write (number file, bytes))
  fun isReady (file, forOutput) = System.check (Primitive.file_isReady (number file, forOutput))

  (* Waits until one of the files is ready, or the time is up. *)
  fun await (inputs, outputs, timeout) =
    let
      fun numbers files = Vector.fromList (map number files)
      val left = Option.map Interrupts.countdown timeout
      fun seconds () =
        case left of
          SOME time => Time.toReal (time ())
        | NONE => Real.posInf
    in
      ignore
        (Interrupts.attempt (fn () =>
           Primitive.file_poll (numbers inputs, numbers outputs, seconds ())))
    end

  fun seek (file, offset, whence) =
    let
      val origin =
        case whence of
          SEEK_SET => 0
        | SEEK_CUR => 1
        | SEEK_END => 2
    in
      System.check (Primitive.file_seek (number file, offset, origin))
    end
end
