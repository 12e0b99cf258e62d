(* The types that several parts of Posix share. *)
structure PosixTypes =
struct
  type file_desc = Descriptor.descriptor
  datatype pid = PID of int
  datatype uid = UID of LargeInt.int
  datatype gid = GID of LargeInt.int
  datatype signal = SIGNAL of int
  datatype open_mode = O_RDONLY | O_WRONLY | O_RDWR

  structure OpenFlags =
  struct
    local
      open Descriptor.Flag
      structure Bits =
        BitFlags (val mask = append + exclusive + noTerminal + nonblocking + synchronous + truncate)
    in
      open Bits

      val append = fromInt append
      val excl = fromInt exclusive
      val noctty = fromInt noTerminal
      val nonblock = fromInt nonblocking
      val sync = fromInt synchronous
      val trunc = fromInt truncate
    end
  end
end
