structure TTY = Posix.TTY
val terminal = Posix.FileSys.stdin

fun describe settings =
  let
    fun control index = Int.toString (ord (TTY.V.sub (TTY.getcc settings, index)))
    fun mode flag = Bool.toString (TTY.L.allSet (flag, TTY.getlflag settings))
  in
    say (map mode [TTY.L.echo, TTY.L.icanon, TTY.L.isig]
         @ map control [TTY.V.intr, TTY.V.erase, TTY.V.eol, TTY.V.quit, TTY.V.min, TTY.V.time]
         @ [Bool.toString (TTY.CF.getospeed settings = TTY.b9600)])
  end

val original = TTY.TC.getattr terminal
val {iflag, oflag, cflag, lflag, cc, ...} = TTY.fieldsOf original
val changes =
  [(TTY.V.intr, #"\000"), (TTY.V.erase, #";"), (TTY.V.eol, #"\200"), (TTY.V.quit, #"^"),
   (TTY.V.min, #"\002"), (TTY.V.time, #"\010")]
val raw =
  TTY.termios
    {iflag = iflag, oflag = oflag, cflag = cflag, cc = TTY.V.update (cc, changes),
     lflag = TTY.L.clear (TTY.L.flags [TTY.L.echo, TTY.L.icanon], lflag),
     ispeed = TTY.b9600, ospeed = TTY.b9600}

val () = TTY.TC.setattr (terminal, TTY.TC.saflush, raw)
val () = (TTY.TC.drain terminal; describe (TTY.TC.getattr terminal))
val () = TTY.TC.setattr (terminal, TTY.TC.sanow, original)
val () = describe (TTY.TC.getattr terminal)
val () = say [Bool.toString (TTY.TC.getpgrp terminal = Posix.ProcEnv.getpgrp ())]
val () = say [errorOf (fn () => TTY.TC.getattr (#infd (Posix.IO.pipe ())))]

val () =
  say [Bool.toString (Posix.ProcEnv.sysconf "CLK_TCK" > 0w0),
       Bool.toString (Posix.ProcEnv.sysconf "JOB_CONTROL" > 0w0),
       errorOf (fn () => Posix.ProcEnv.sysconf "-a"),
       Bool.toString (valOf (Posix.FileSys.pathconf (".", "NAME_MAX")) >= 0w14),
       errorOf (fn () => Posix.FileSys.pathconf ("absent", "NAME_MAX")),
       Bool.toString (isSome (Posix.FileSys.fpathconf (terminal, "MAX_CANON")))]
