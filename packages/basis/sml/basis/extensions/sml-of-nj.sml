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
    open Continuation

    type 'a cont = 'a t
    type 'a control_cont = 'a t

    fun throw continuation value = Continuation.throw (continuation, value)

    (* Handlers are frames of the stack, so every continuation carries them. *)
    val capture = callcc
    val escape = throw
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
          let
            val value = compute ()
          in
            cell := Forced value;
            value
          end
  end

  structure IntervalTimer =
  struct
    fun minInterval () = Time.fromMilliseconds 1

    fun setIntTimer period =
      let
        val time = getOpt (period, Time.zeroTime)
      in
        MLtonItimer.set (MLtonItimer.Real, {value = time, interval = time})
      end
  end

  (* A weak pointer keeps its value, since a program is never told what was collected. *)
  structure Weak :>
  sig
    type 'a weak
    type weak'

    val weak : 'a -> 'a weak
    val strong : 'a weak -> 'a option
    val weak' : 'a -> weak'
    val strong' : weak' -> bool
  end =
  struct
    type 'a weak = 'a
    type weak' = unit

    fun weak value = value
    val strong = SOME
    val weak' = ignore
    fun strong' () = true
  end

  (* JavaScript cannot save its heap. `knot build` makes a program that runs alone. *)
  fun exportML (_ : string) : bool = System.unsupported (Primitive.process_lacks "SMLofNJ.exportML")

  fun exportFn (_ : string, _ : string * string list -> OS.Process.status) : unit =
    System.unsupported (Primitive.process_lacks "SMLofNJ.exportFn")

  structure Internals = struct structure GC = struct fun messages (_ : bool) = () end end

  val exnHistory = MLtonExn.history
  val getCmdName = CommandLine.name
  val getArgs = CommandLine.arguments
  fun getAllArgs () = getCmdName () :: getArgs ()
end
