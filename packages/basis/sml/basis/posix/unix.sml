signature UNIX =
sig
  type ('a, 'b) proc
  type signal

  datatype exit_status =
      W_EXITED
    | W_EXITSTATUS of Word8.word
    | W_SIGNALED of signal
    | W_STOPPED of signal

  val fromStatus : OS.Process.status -> exit_status
  val executeInEnv : string * string list * string list -> ('a, 'b) proc
  val execute : string * string list -> ('a, 'b) proc
  val textInstreamOf : (TextIO.instream, 'a) proc -> TextIO.instream
  val binInstreamOf : (BinIO.instream, 'a) proc -> BinIO.instream
  val textOutstreamOf : ('a, TextIO.outstream) proc -> TextIO.outstream
  val binOutstreamOf : ('a, BinIO.outstream) proc -> BinIO.outstream
  val streamsOf : (TextIO.instream, TextIO.outstream) proc -> TextIO.instream * TextIO.outstream
  val reap : ('a, 'b) proc -> OS.Process.status
  val kill : ('a, 'b) proc * signal -> unit
  val exit : Word8.word -> 'a
end

structure Unix :> UNIX
  where type signal = Posix.Signal.signal
  where type exit_status = Posix.Process.exit_status =
struct
  open Subprocess

  type ('a, 'b) proc = process
  type signal = Posix.Signal.signal
  datatype exit_status = datatype Posix.Process.exit_status

  val fromStatus = Posix.Process.fromStatus

  fun executeInEnv (path, args, env) =
    create
      {path = path, args = args, env = SOME env, stdin = Pipe, stdout = Pipe, stderr = Inherited}

  fun execute (path, args) = executeInEnv (path, args, Children.environment ())
  fun textInstreamOf (process : process) = textIn (#stdout process)
  fun binInstreamOf (process : process) = binIn (#stdout process)
  fun textOutstreamOf (process : process) = textOut (#stdin process)
  fun binOutstreamOf (process : process) = binOut (#stdin process)
  fun streamsOf process = (textInstreamOf process, textOutstreamOf process)
  fun exit code = Primitive.program_exit (Word8.toInt code)
end
