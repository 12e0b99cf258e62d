signature POSIX_ERROR =
sig
  type syserror = OS.syserror

  val toWord : syserror -> SysWord.word
  val fromWord : SysWord.word -> syserror
  val errorMsg : syserror -> string
  val errorName : syserror -> string
  val syserror : string -> syserror option

  val acces : syserror
  val again : syserror
  val badf : syserror
  val badmsg : syserror
  val busy : syserror
  val canceled : syserror
  val child : syserror
  val deadlk : syserror
  val dom : syserror
  val exist : syserror
  val fault : syserror
  val fbig : syserror
  val inprogress : syserror
  val intr : syserror
  val inval : syserror
  val io : syserror
  val isdir : syserror
  val loop : syserror
  val mfile : syserror
  val mlink : syserror
  val msgsize : syserror
  val nametoolong : syserror
  val nfile : syserror
  val nodev : syserror
  val noent : syserror
  val noexec : syserror
  val nolck : syserror
  val nomem : syserror
  val nospc : syserror
  val nosys : syserror
  val notdir : syserror
  val notempty : syserror
  val notsup : syserror
  val notty : syserror
  val nxio : syserror
  val perm : syserror
  val pipe : syserror
  val range : syserror
  val rofs : syserror
  val spipe : syserror
  val srch : syserror
  val toobig : syserror
  val xdev : syserror
end

structure PosixError : POSIX_ERROR =
struct
  open Errors System

  fun toWord (ERROR number) = SysWord.fromInt number
  fun fromWord w = ERROR (SysWord.toIntX w)

  val acces = named "acces"
  val again = named "again"
  val badf = named "badf"
  val badmsg = named "badmsg"
  val busy = named "busy"
  val canceled = named "canceled"
  val child = named "child"
  val deadlk = named "deadlk"
  val dom = named "dom"
  val exist = named "exist"
  val fault = named "fault"
  val fbig = named "fbig"
  val inprogress = named "inprogress"
  val intr = named "intr"
  val inval = named "inval"
  val io = named "io"
  val isdir = named "isdir"
  val loop = named "loop"
  val mfile = named "mfile"
  val mlink = named "mlink"
  val msgsize = named "msgsize"
  val nametoolong = named "nametoolong"
  val nfile = named "nfile"
  val nodev = named "nodev"
  val noent = named "noent"
  val noexec = named "noexec"
  val nolck = named "nolck"
  val nomem = named "nomem"
  val nospc = named "nospc"
  val nosys = named "nosys"
  val notdir = named "notdir"
  val notempty = named "notempty"
  val notsup = named "notsup"
  val notty = named "notty"
  val nxio = named "nxio"
  val perm = named "perm"
  val pipe = named "pipe"
  val range = named "range"
  val rofs = named "rofs"
  val spipe = named "spipe"
  val srch = named "srch"
  val toobig = named "toobig"
  val xdev = named "xdev"
end
