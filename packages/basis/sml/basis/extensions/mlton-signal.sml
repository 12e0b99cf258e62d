signature MLTON_SIGNAL =
sig
  type t
  type signal = t

  structure Handler :
  sig
    type t

    val default : t
    val ignore : t
    val simple : (unit -> unit) -> t
    val handler : (MLtonThread.Runnable.t -> MLtonThread.Runnable.t) -> t
    val isDefault : t -> bool
    val isIgnore : t -> bool
  end

  structure Mask :
  sig
    type t

    val all : t
    val none : t
    val allBut : signal list -> t
    val some : signal list -> t
    val isMember : t * signal -> bool
    val block : t -> unit
    val unblock : t -> unit
    val getBlocked : unit -> t
    val setBlocked : t -> unit
  end

  val prof : t
  val vtalrm : t
  val restart : bool ref
  val getHandler : t -> Handler.t
  val setHandler : t * Handler.t -> unit
  val handled : unit -> Mask.t
  val suspend : Mask.t -> unit
end

(* The run time only notes signals. Ignoring and blocking them are done here. *)
structure MLtonSignal :>
sig
  include MLTON_SIGNAL where type t = Posix.Signal.signal

  (* A handler that keeps other interrupts out by itself, as one must that may not return. *)
  val unguarded : (unit -> unit) -> Handler.t

  (* Has the timers' signals acted on, even if no handler is ever set. *)
  val watchTimers : unit -> unit
end =
struct
  datatype t = datatype PosixTypes.signal
  type signal = t

  structure Handler =
  struct
    datatype t =
        Default
      | Ignore
      | Run of unit -> unit

    val default = Default
    val ignore = Ignore
    fun unguarded action = (Interrupts.enable (); Run action)
    fun simple action = unguarded (fn () => Interrupts.holding action)

    fun handler choose =
      unguarded (fn () =>
        MLtonThread.switch (fn thread => choose (MLtonThread.prepare (thread, ()))))

    fun isDefault Default = true
      | isDefault _ = false
    fun isIgnore Ignore = true
      | isIgnore _ = false
  end

  val unguarded = Handler.unguarded
  val prof = SIGNAL (Primitive.process_signal "SIGPROF")
  val vtalrm = SIGNAL (Primitive.process_signal "SIGVTALRM")
  val restart = Interrupts.restart

  fun member (signals, signal : signal) = List.exists (fn other => other = signal) signals
  fun without (signals, others) = List.filter (fn signal => not (member (others, signal))) signals
  fun every () = List.tabulate (31, fn index => SIGNAL (index + 1))

  val handlers : (signal * Handler.t) list ref = ref []
  val blocked : signal list ref = ref []
  val pending : signal list ref = ref []

  fun getHandler signal =
    case List.find (fn (other, _) => other = signal) (!handlers) of
      SOME (_, handler) => handler
    | NONE => Handler.Default

  fun note signal = pending := without (!pending, [signal]) @ [signal]

  fun collect () =
    case Primitive.signal_take () of
      0 => List.app note (IntervalTimers.expired ())
    | number => (note (SIGNAL number); collect ())

  fun act (signal as SIGNAL number) =
    case getHandler signal of
      Handler.Ignore => false
    | Handler.Default =>
        (Primitive.process_kill (IntInf.toInt (Primitive.process_identity "pid"), number); false)
    | Handler.Run action => (action (); true)

  fun runHandlers () =
    case (collect (); without (!pending, !blocked)) of
      [] => false
    | signal :: _ =>
        let
          val acted = (pending := without (!pending, [signal]); act signal)
        in
          runHandlers () orelse acted
        end

  fun watchTimers () = (Interrupts.enable (); Interrupts.runHandlers := SOME runHandlers)

  (* A program that never reaches its handler can still be stopped, by a second Ctrl-C. *)
  fun treat (signal as SIGNAL number, handler) =
    let
      val treatment =
        case (member (!blocked, signal), handler) of
          (false, Handler.Default) => 0
        | (false, Handler.Run _) => if signal = Posix.Signal.int then 2 else 1
        | _ => 1
    in
      Interrupts.runHandlers := SOME runHandlers;
      collect ();
      System.check (Primitive.signal_catch (number, treatment))
      (* A host that hears no signals still has the timers. *)
      handle failure => if IntervalTimers.isTheirs signal then () else raise failure
    end

  fun setHandler (signal, handler) =
    (ignore (Interrupts.deliver ());
     treat (signal, handler);
     handlers := (signal, handler) :: List.filter (fn (other, _) => other <> signal) (!handlers))

  (* The system lets no one block the first two. The others report faults of Node's own. *)
  fun changeMask signals =
    let
      open Posix.Signal
      val next = without (signals, [kill, stop, bus, fpe, ill, segv])
      val changed = without (next, !blocked) @ without (!blocked, next)
    in
      blocked := next;
      app (fn signal => treat (signal, getHandler signal)) changed
    end

  structure Mask =
  struct
    type t = signal list

    val all = every ()
    val none = []
    fun allBut signals = without (all, signals)
    fun some signals = signals
    val isMember = member
    fun getBlocked () = !blocked
    fun setBlocked signals = (changeMask signals; ignore (Interrupts.deliver ()))
    fun block signals = setBlocked (without (signals, !blocked) @ !blocked)
    fun unblock signals = setBlocked (without (!blocked, signals))
  end

  fun handled () =
    List.mapPartial (fn (signal, Handler.Run _) => SOME signal | _ => NONE) (!handlers)

  fun suspend mask =
    let
      val previous = !blocked
    in
      changeMask mask;
      if Interrupts.deliver () then () else Interrupts.pause ();
      Mask.setBlocked previous
    end
end

signature MLTON_ITIMER =
sig
  datatype t = Prof | Real | Virtual

  val set : t * {interval : Time.time, value : Time.time} -> unit
  val signal : t -> Posix.Signal.signal
end

structure MLtonItimer : MLTON_ITIMER =
struct
  open IntervalTimers

  fun set setting = (MLtonSignal.watchTimers (); IntervalTimers.set setting)
end
