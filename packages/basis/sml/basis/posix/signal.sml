signature POSIX_SIGNAL =
sig
  eqtype signal

  val toWord : signal -> SysWord.word
  val fromWord : SysWord.word -> signal

  val abrt : signal
  val alrm : signal
  val bus : signal
  val fpe : signal
  val hup : signal
  val ill : signal
  val int : signal
  val kill : signal
  val pipe : signal
  val quit : signal
  val segv : signal
  val term : signal
  val usr1 : signal
  val usr2 : signal
  val chld : signal
  val cont : signal
  val stop : signal
  val tstp : signal
  val ttin : signal
  val ttou : signal
end

structure PosixSignal : POSIX_SIGNAL =
struct
  open PosixTypes

  fun toWord (SIGNAL number) = SysWord.fromInt number
  fun fromWord w = SIGNAL (SysWord.toIntX w)
  fun named name = SIGNAL (Primitive.process_signal name)

  val abrt = named "SIGABRT"
  val alrm = named "SIGALRM"
  val bus = named "SIGBUS"
  val fpe = named "SIGFPE"
  val hup = named "SIGHUP"
  val ill = named "SIGILL"
  val int = named "SIGINT"
  val kill = named "SIGKILL"
  val pipe = named "SIGPIPE"
  val quit = named "SIGQUIT"
  val segv = named "SIGSEGV"
  val term = named "SIGTERM"
  val usr1 = named "SIGUSR1"
  val usr2 = named "SIGUSR2"
  val chld = named "SIGCHLD"
  val cont = named "SIGCONT"
  val stop = named "SIGSTOP"
  val tstp = named "SIGTSTP"
  val ttin = named "SIGTTIN"
  val ttou = named "SIGTTOU"
end
