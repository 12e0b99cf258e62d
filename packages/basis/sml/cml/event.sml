(* First-class synchronous operations (Reppy, "Concurrent Programming in ML"). *)
structure Event =
struct
  (* One way in which a synchronisation may end. A result is delivered as a computation, so that
     wrappers run in the thread that synchronises, and after the choice has been made. *)
  type 'a offer =
    {isReady : unit -> bool,
     commit : unit -> (unit -> 'a),
     wait : Scheduler.blocked * ((unit -> 'a) -> unit) -> unit}

  datatype 'a event =
      Offer of 'a offer
    | Choice of 'a event list
    | Guard of unit -> 'a event
    | Nack of unit event -> 'a event

  (* The event of something that yields a value when it is ready, and has a queue until then. *)
  fun simple {isReady, take, wait} =
    Offer
      {isReady = isReady,
       commit = fn () => let val value = take () in fn () => value end,
       wait = fn (blocked, deliver) => wait (blocked, fn value => deliver (fn () => value))}

  (* Blocks, as a synchronisation on such an event would if it were not ready. *)
  fun waitFor wait =
    let
      val result = ref NONE
    in
      Scheduler.block (fn blocked => wait (blocked, fn value => result := SOME value));
      valOf (!result)
    end

  (* Something that happens once, and stays so. *)
  structure Latch =
  struct
    type t = {isSet : bool ref, waiters : (unit -> unit) Waiters.t}

    fun new () : t = {isSet = ref false, waiters = Waiters.new ()}

    fun set (latch as {isSet, waiters} : t) =
      (isSet := true;
       case Waiters.claim waiters of
         NONE => ()
       | SOME (task, deliver) => (deliver (); Scheduler.enqueue task; set latch))

    fun event ({isSet, waiters} : t) =
      simple
        {isReady = fn () => !isSet,
         take = ignore,
         wait = fn (blocked, deliver) => Waiters.add (waiters, blocked, deliver)}
  end

  val never = Choice []
  val choose = Choice
  val guard = Guard
  val withNack = Nack
  fun alwaysEvt value = simple {isReady = fn () => true, take = fn () => value, wait = ignore}

  fun aroundOffer change ({isReady, commit, wait} : 'a offer) : 'b offer =
    {isReady = isReady,
     commit = fn () => change (commit ()),
     wait = fn (blocked, deliver) => wait (blocked, deliver o change)}

  fun around change (Offer offer) = Offer (aroundOffer change offer)
    | around change (Choice events) = Choice (map (around change) events)
    | around change (Guard make) = Guard (around change o make)
    | around change (Nack make) = Nack (around change o make)

  fun wrap (event, after) = around (fn compute => fn () => after (compute ())) event

  fun wrapHandler (event, recover) =
    around (fn compute => fn () => compute () handle failure => recover failure) event

  (* The latch is set unless one of the offers from `first` up to `stop` is chosen. *)
  type nack = {latch : Latch.t, first : int, stop : int}

  (* Runs the guards. The offers are numbered as they are found, and the latest comes first. *)
  fun unfold (Offer offer, (offers, count, nacks : nack list)) =
        ((count, offer) :: offers, count + 1, nacks)
    | unfold (Choice events, found) = foldl unfold found events
    | unfold (Guard make, found) = unfold (make (), found)
    | unfold (Nack make, found as (_, first, _)) =
        let
          val latch = Latch.new ()
          val (offers, stop, nacks) = unfold (make (Latch.event latch), found)
        in
          (offers, stop, {latch = latch, first = first, stop = stop} :: nacks)
        end

  fun refuseOthers (nacks : nack list, chosen) =
    List.app
      (fn {latch, first, stop} =>
         if first <= chosen andalso chosen < stop then () else Latch.set latch)
      nacks

  (* Among offers that are all ready, the choice is pseudo-random, so that none is starved. *)
  val seed = ref 0w1

  fun pick [only] = only
    | pick offers =
        (seed := !seed * 0w1664525 + 0w1013904223;
         List.nth (offers, Word.toInt (Word.>> (!seed, 0w8)) mod length offers))

  fun settle offers =
    case List.filter (fn (_, {isReady, ...} : 'a offer) => isReady ()) offers of
      [] =>
        waitFor (fn (blocked, deliver) =>
          List.app
            (fn (number, {wait, ...} : 'a offer) =>
               wait (blocked, fn compute => deliver (number, compute)))
            offers)
    | ready => let val (number, {commit, ...}) = pick ready in (number, commit ()) end

  fun sync event =
    let
      val (offers, _, nacks) = unfold (event, ([], 0, []))
      val (chosen, compute) = settle (rev offers)
    in
      refuseOthers (nacks, chosen);
      compute ()
    end

  fun select events = sync (Choice events)

  fun atClock due =
    simple
      {isReady = fn () => Time.>= (Interrupts.now (), due),
       take = ignore,
       wait =
         fn (blocked, deliver) =>
           Sleepers.add
             {due = due,
              isWaiting = fn () => Scheduler.isWaiting blocked,
              wake = fn () => (deliver (); Scheduler.wake blocked)}}

  fun timeOutEvt time = Guard (fn () => atClock (Time.+ (Interrupts.now (), time)))
  fun atTimeEvt time = Guard (fn () => timeOutEvt (Time.- (time, Time.now ())))
end
