structure SMLofNJ =
struct
  structure SysInfo =
  struct
    exception UNKNOWN
    datatype os_kind = BEOS | MACOS | OS2 | UNIX | WIN32

    local
      open MLtonPlatform
    in
      fun getHostArch () = Arch.toString Arch.host
      fun getOSName () = OS.toString OS.host
      fun getOSKind () = if OS.host = OS.MinGW then WIN32 else UNIX
    end
  end

  structure Cont :>
  sig
    type 'a cont
    type 'a control_cont

    val callcc : ('a cont -> 'a) -> 'a
    val throw : 'a cont -> 'a -> 'b
    val isolate : ('a -> unit) -> 'a cont
    val capture : ('a control_cont -> 'a) -> 'a
    val escape : 'a control_cont -> 'a -> 'b
  end =
  struct
    type 'a cont = unit
    type 'a control_cont = unit

    fun callcc _ = System.unsupported (Primitive.process_lacks "SMLofNJ.Cont.callcc")
    fun throw _ _ = System.unsupported (Primitive.process_lacks "SMLofNJ.Cont.throw")
    fun isolate _ = System.unsupported (Primitive.process_lacks "SMLofNJ.Cont.isolate")
    fun capture _ = System.unsupported (Primitive.process_lacks "SMLofNJ.Cont.capture")
    fun escape _ _ = System.unsupported (Primitive.process_lacks "SMLofNJ.Cont.escape")
  end

  structure Susp :>
  sig
    type 'a susp

    val delay : (unit -> 'a) -> 'a susp
    val force : 'a susp -> 'a
  end =
  struct
    datatype 'a state = Delayed of unit -> 'a | Forced of 'a
    type 'a susp = 'a state ref

    fun delay compute = ref (Delayed compute)

    fun force (ref (Forced value)) = value
      | force (cell as ref (Delayed compute)) =
          let val value = compute ()
          in cell := Forced value; value end
  end

  structure IntervalTimer =
  struct
    fun minInterval () : Time.time = System.unsupported "SMLofNJ.IntervalTimer.minInterval"

    fun setIntTimer (NONE : Time.time option) = ()
      | setIntTimer (SOME _) = System.unsupported "SMLofNJ.IntervalTimer.setIntTimer"
  end

  structure Internals = struct structure GC = struct fun messages (_ : bool) = () end end

  val exnHistory = MLtonExn.history
  val getCmdName = CommandLine.name
  val getArgs = CommandLine.arguments
  fun getAllArgs () = getCmdName () :: getArgs ()
end
