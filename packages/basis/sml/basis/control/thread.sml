signature MLTON_THREAD =
sig
  structure AtomicState : sig datatype t = NonAtomic | Atomic of int end
  structure Runnable : sig type t end

  type 'a t

  val atomically : (unit -> 'a) -> 'a
  val atomicBegin : unit -> unit
  val atomicEnd : unit -> unit
  val atomicState : unit -> AtomicState.t

  val new : ('a -> unit) -> 'a t
  val prepend : 'a t * ('b -> 'a) -> 'b t
  val prepare : 'a t * 'a -> Runnable.t
  val switch : ('a t -> Runnable.t) -> 'a
  val atomicSwitch : ('a t -> Runnable.t) -> 'a
end

structure MLtonThread :> MLTON_THREAD =
struct
  structure AtomicState = struct datatype t = NonAtomic | Atomic of int end

  (* What takes the computation that the thread is to go on with. It can be had only once. *)
  type 'a t = ((unit -> 'a) -> unit) option ref

  structure Runnable = struct type t = unit t end

  val atomicBegin = Interrupts.hold
  val atomicEnd = Interrupts.release
  val atomically = Interrupts.holding

  fun atomicState () =
    case !Interrupts.holds of
      0 => AtomicState.NonAtomic
    | count => AtomicState.Atomic count

  fun take (thread : 'a t) =
    case !thread of
      SOME enter => (thread := NONE; enter)
    | NONE => raise Fail "a thread was used twice"

  fun new body =
    let
      fun run compute () =
        (atomicEnd (); body (compute ()) : unit; raise Fail "a thread ended without a switch")
    in
      ref (SOME (Stack.start o run))
    end

  fun prepend (thread, first) =
    let
      val enter = take thread
    in
      ref (SOME (fn compute => enter (fn () => first (compute ()))))
    end

  fun prepare (thread, value) = prepend (thread, fn () => value)

  datatype 'a state =
      Paused
    | Resumed of unit -> 'a
    | Failed

  val isSwitching = ref false

  fun atomicSwitch choose =
    let
      val state = ref Paused

      fun enter paused compute =
        case !state of
          Paused => (state := Resumed compute; Stack.resume paused)
        | _ => raise Fail "a thread was resumed after its switch had failed"

      fun leave paused =
        let
          val next = (isSwitching := true; take (choose (ref (SOME (enter paused)))))
        in
          isSwitching := false;
          next (fn () => ())
        end
        handle failure => (isSwitching := false; state := Failed; raise failure)

      fun switch () =
        if !isSwitching then raise Fail "a thread switched during a switch"
        else (Stack.refuseIfNested "a switch of threads"; Stack.pause leave)
    in
      switch () handle failure => (atomicEnd (); raise failure);
      atomicEnd ();
      case !state of
        Resumed compute => compute ()
      | _ => Stack.abandoned ()
    end

  fun switch choose = (atomicBegin (); atomicSwitch choose)
end
