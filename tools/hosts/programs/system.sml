val later = _import "setTimeout" from "node:timers/promises" : int * string -> string Js.promise;

val file = TextIO.openOut "note.txt"
val () = (TextIO.output (file, Js.await (later (1, "kept\n"))); TextIO.closeOut file)
val () = print (TextIO.inputAll (TextIO.openIn "note.txt"))
val () = print (Position.toString (OS.FileSys.fileSize "note.txt") ^ "\n")
val () = OS.FileSys.remove "absent" handle OS.SysErr (_, error) =>
  print (OS.errorName (valOf error) ^ "\n")
val () = print (Bool.toString (OS.Process.isSuccess (OS.Process.system "exit 1")) ^ "\n")
val () = OS.Process.sleep (Time.fromMilliseconds 1)
val () = print (Int.toString (length (CommandLine.arguments ())) ^ "\n")
