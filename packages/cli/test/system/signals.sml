open MLton.Signal

val {hup, alrm, term} = {hup = Posix.Signal.hup, alrm = Posix.Signal.alrm, term = Posix.Signal.term}
fun toSelf signal = Posix.Process.kill (Posix.Process.K_PROC (Posix.ProcEnv.getpid ()), signal)

val () = setHandler (hup, Handler.simple (fn () => say ["hup"]))
val () = (toSelf hup; say ["after"])
val () = (Mask.block (Mask.some [hup]); toSelf hup; say ["blocked"]; Mask.setBlocked Mask.none)

(* This one comes from another process. *)
val () = Mask.block (Mask.some [hup])
val _ = OS.Process.system "kill -HUP $PPID"
val () = (suspend Mask.none; say ["resumed"])

val () = (setHandler (term, Handler.ignore); toSelf term; say ["ignored"])
val () = say [errorOf (fn () => setHandler (Posix.Signal.kill, Handler.ignore))]

val () =
  let val (left, _) = UnixSock.Strm.socketPair ()
  in
    setHandler (alrm, Handler.simple (fn () => say ["alarm"]));
    restart := false;
    ignore (Posix.Process.alarm (Time.fromSeconds 1));
    say [errorOf (fn () => Socket.recvVec (left, 1))]
  end
