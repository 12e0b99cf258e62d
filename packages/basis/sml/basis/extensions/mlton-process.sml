signature MLTON_PROCESS =
sig
  type pid

  val spawn : {path : string, args : string list} -> pid
  val spawne : {path : string, args : string list, env : string list} -> pid
  val spawnp : {file : string, args : string list} -> pid

  type ('stdin, 'stdout, 'stderr) t
  type input
  type output
  type none
  type chain
  type any

  exception MisuseOfForget
  exception DoublyRedirected

  structure Child :
  sig
    type ('use, 'dir) t

    val binIn : (BinIO.instream, input) t -> BinIO.instream
    val binOut : (BinIO.outstream, output) t -> BinIO.outstream
    val textIn : (TextIO.instream, input) t -> TextIO.instream
    val textOut : (TextIO.outstream, output) t -> TextIO.outstream
    val fd : (Posix.FileSys.file_desc, 'dir) t -> Posix.FileSys.file_desc
    val remember : (any, 'dir) t -> ('use, 'dir) t
  end

  structure Param :
  sig
    type ('use, 'dir) t

    val child : (chain, 'dir) Child.t -> (none, 'dir) t
    val fd : Posix.FileSys.file_desc -> (none, 'dir) t
    val file : string -> (none, 'dir) t
    val forget : ('use, 'dir) t -> (any, 'dir) t
    val null : (none, 'dir) t
    val pipe : ('use, 'dir) t
    val self : (none, 'dir) t
  end

  val create :
    {path : string,
     args : string list,
     env : string list option,
     stdin : ('stdin, input) Param.t,
     stdout : ('stdout, output) Param.t,
     stderr : ('stderr, output) Param.t}
    -> ('stdin, 'stdout, 'stderr) t
  val getStdin : ('stdin, 'stdout, 'stderr) t -> ('stdin, output) Child.t
  val getStdout : ('stdin, 'stdout, 'stderr) t -> ('stdout, input) Child.t
  val getStderr : ('stdin, 'stdout, 'stderr) t -> ('stderr, input) Child.t
  val kill : ('stdin, 'stdout, 'stderr) t * Posix.Signal.signal -> unit
  val reap : ('stdin, 'stdout, 'stderr) t -> Posix.Process.exit_status
end

structure MLtonProcess :> MLTON_PROCESS where type pid = Posix.Process.pid =
struct
  open Subprocess

  type pid = Posix.Process.pid

  fun spawne {path, args, env} =
    Children.start {file = path, args = args, env = env, descriptors = Children.standard}

  fun spawn {path, args} = spawne {path = path, args = args, env = Children.environment ()}

  fun spawnp {file, args} =
    Children.search
      {file = file, args = args, env = Children.environment (), descriptors = Children.standard}

  type ('stdin, 'stdout, 'stderr) t = process
  type input = unit
  type output = unit
  type none = unit
  type chain = unit
  type any = unit

  structure Child =
  struct
    open Subprocess

    type ('use, 'dir) t = channel

    fun remember channel = channel
  end

  structure Param =
  struct
    type ('use, 'dir) t = redirection

    val child = Chained
    val fd = Given
    val file = File
    fun forget redirection = redirection
    val null = File "/dev/null"
    val pipe = Pipe
    val self = Inherited
  end

  fun getStdin (process : process) = #stdin process
  fun getStdout (process : process) = #stdout process
  fun getStderr (process : process) = #stderr process
  fun reap process = Posix.Process.fromStatus (Subprocess.reap process)
end
