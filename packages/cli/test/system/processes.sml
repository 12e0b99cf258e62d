val () =
  let
    val {infd, outfd} = Posix.IO.pipe ()
    val asked = [OS.IO.pollIn (valOf (OS.IO.pollDesc (Posix.FileSys.fdToIOD infd)))]
    fun ready () = Int.toString (length (OS.IO.poll (asked, SOME (Time.fromMilliseconds 5))))
    fun read count = text (Posix.IO.readVec (infd, count))
  in
    say ["empty", ready ()];
    Posix.IO.setfl (infd, Posix.IO.O.nonblock);
    say ["not blocking", errorOf (fn () => read 1)];
    ignore (Posix.IO.writeVec (outfd, bytes "abc"));
    say ["filled", ready (), read 2, read 2];
    Posix.IO.close outfd;
    say ["end", Int.toString (size (read 1))];
    Posix.IO.close infd
  end

val () =
  let
    val child = Unix.execute ("/bin/sh", ["-c", "read a; echo \"<$a>\"; cat; exit 3"])
    val (from, to) = Unix.streamsOf child
  in
    TextIO.output (to, "one\n");
    print (valOf (TextIO.inputLine from));
    say ["more", Bool.toString (isSome (TextIO.canInput (from, 1)))];
    TextIO.output (to, "two\n");
    TextIO.closeOut to;
    print (TextIO.inputAll from);
    say (map (ending o Unix.fromStatus) [Unix.reap child, Unix.reap child])
  end

fun outputOf child = TextIO.inputAll (Unix.textInstreamOf child) before ignore (Unix.reap child)

val () = print (outputOf (Unix.executeInEnv ("/usr/bin/env", [], ["A=b=c"])))
val () = say [String.toString (outputOf (Unix.execute ("/bin/echo", ["\255 '$x"])))]
val () = say ["absent", errorOf (fn () => Unix.execute ("/no/such/file", []))]

val () =
  let val child = Unix.execute ("/bin/sleep", ["100"])
  in Unix.kill (child, Posix.Signal.term); say [ending (Unix.fromStatus (Unix.reap child))]
  end

val () =
  let
    open MLton.Process
    fun start (script, stdin) =
      create {path = "/bin/sh", args = ["-c", script], env = NONE,
              stdin = stdin, stdout = Param.pipe, stderr = Param.self}
    val first = start ("head -c 300000 /dev/zero", Param.null)
    val second = start ("cat", Param.child (getStdout first))
    val count = size (TextIO.inputAll (Child.textIn (getStdout second)))
  in
    say ["chained", Int.toString count, ending (reap first), ending (reap second)];
    ignore (start ("cat", Param.child (getStdout first))) handle DoublyRedirected => say ["twice"]
  end

val () =
  let
    open Posix.Process
    val {infd, outfd} = Posix.IO.pipe ()
    val number = SysWord.fmt StringCvt.DEC (Posix.FileSys.fdToWord infd)
    val pid =
      MLton.Process.spawnp {file = "sh", args = ["sh", "-c", "read a <&" ^ number ^ "; exit $a"]}
    val () = say ["over", Bool.toString (isSome (waitpid_nh (W_CHILD pid, [])))]
    val _ = Posix.IO.writeVec (outfd, bytes "7\n")
    val (which, status) = wait ()
  in
    say [Bool.toString (which = pid), ending status, errorOf wait]
  end

val () = Posix.FileSys.mkfifo ("fifo", Posix.FileSys.S.irwxu)
val () = say ["fifo", Bool.toString (Posix.FileSys.ST.isFIFO (Posix.FileSys.stat "fifo"))]
val () = OS.FileSys.remove "fifo"
val () = Posix.Process.execp ("echo", ["echo", "replaced"])
val () = say ["not reached"]
