fun say words = print (String.concatWith " " words ^ "\n")
fun bytes text = Word8VectorSlice.full (Byte.stringToBytes text)
val text = Byte.bytesToString

fun errorOf action =
  (ignore (action ()); "none") handle OS.SysErr (_, SOME error) => OS.errorName error

fun ending Posix.Process.W_EXITED = "exited"
  | ending (Posix.Process.W_EXITSTATUS code) = "status " ^ Word8.fmt StringCvt.DEC code
  | ending (Posix.Process.W_SIGNALED signal) =
      "signal " ^ SysWord.fmt StringCvt.DEC (Posix.Signal.toWord signal)
  | ending (Posix.Process.W_STOPPED _) = "stopped"
