structure PosixProcEnv : POSIX_PROC_ENV =
struct
  open PosixTypes

  fun uidToWord (UID number) = SysWord.fromLargeInt number
  fun wordToUid w = UID (SysWord.toLargeInt w)
  fun gidToWord (GID number) = SysWord.fromLargeInt number
  fun wordToGid w = GID (SysWord.toLargeInt w)

  fun identity which = System.check (Primitive.process_identity which)
  fun describe which = System.check (Primitive.process_describe which)

  fun getpid () = PID (IntInf.toInt (identity "pid"))
  fun getppid () = PID (IntInf.toInt (identity "ppid"))
  fun getuid () = UID (identity "uid")
  fun geteuid () = UID (identity "euid")
  fun getgid () = GID (identity "gid")
  fun getegid () = GID (identity "egid")
  fun getgroups () = map GID (System.toList (System.check (Primitive.process_groups ())))
  fun getlogin () = describe "login"

  (* A program cannot become another user, but it may stay who it is. *)
  fun setuid user =
    if user = getuid () andalso user = geteuid () then () else System.fail (System.named "nosys")

  fun setgid group =
    if group = getgid () andalso group = getegid () then () else System.fail (System.named "nosys")

  fun getpgrp () = PID (Utility.processField "pgid")
  fun setsid () = System.unsupported (Primitive.process_lacks "Posix.ProcEnv.setsid")
  fun setpgid _ = System.unsupported (Primitive.process_lacks "Posix.ProcEnv.setpgid")

  fun sysconf name =
    case Utility.configured (Descriptor.stdin, name, []) of
      SOME value => value
    | NONE => System.fail (System.named "inval")

  fun uname () =
    map (fn name => (name, describe name)) ["sysname", "nodename", "release", "version", "machine"]

  fun time () = Time.fromSeconds (Time.toSeconds (Time.now ()))

  fun times () =
    let
      val {usr, sys} = Timer.checkCPUTimer (Timer.totalCPUTimer ())
    in
      {elapsed = Timer.checkRealTimer (Timer.totalRealTimer ()),
       utime = usr,
       stime = sys,
       cutime = Time.fromNanoseconds (Primitive.clock_children false),
       cstime = Time.fromNanoseconds (Primitive.clock_children true)}
    end

  val getenv = OSProcess.getEnv

  val environ = Children.environment

  fun ctermid () = "/dev/tty"
  val isatty = Descriptor.isTerminal

  fun ttyname file =
    if isatty file then OSFileSys.fullPath ("/dev/fd/" ^ Int.toString (Descriptor.number file))
    else System.fail (System.named "notty")
end
