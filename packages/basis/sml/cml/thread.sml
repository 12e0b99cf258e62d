structure Thread =
struct
  datatype thread_id = datatype Scheduler.thread

  val getTid = Scheduler.self
  val yield = Scheduler.yield

  fun sameTid (Thread one, Thread other) = #properties one = #properties other
  fun hashTid (Thread {number, ...}) = Word.fromInt number
  fun tidToString (Thread {number, ...}) =
    "[" ^ StringCvt.padLeft #"0" 6 (Int.toString number) ^ "]"

  fun compareTid (Thread one, Thread other) =
    case Int.compare (#run one, #run other) of
      EQUAL => Int.compare (#number one, #number other)
    | order => order

  (* The property of a thread that another has asked to join. *)
  exception Joined of Event.Latch.t

  fun latchAmong [] = NONE
    | latchAmong (Joined latch :: _) = SOME latch
    | latchAmong (_ :: others) = latchAmong others

  fun exit () =
    let
      val Thread {isFinished, properties, ...} = getTid ()
    in
      Stack.refuseIfNested "CML.exit";
      isFinished := true;
      Option.app Event.Latch.set (latchAmong (!properties));
      properties := [];
      Scheduler.dispatch ();
      Stack.abandoned ()
    end

  fun report (thread, failure) =
    TextIO.output
      (TextIO.stdErr,
       concat ["uncaught exception ", exnMessage failure, " in thread ", tidToString thread, "\n"])

  fun taskFor (thread, body) =
    Scheduler.taskOf
      (thread, Stack.fresh (fn () => (body () handle failure => report (thread, failure); exit ())))

  (* A thread that keeps spawning its successor has no loop to be interrupted in. *)
  val spawnsPerInterrupt = 64

  fun interruptingSome (Thread {number, ...}, body) =
    if number mod spawnsPerInterrupt = 0 then fn () => (Interrupts.interrupt (); body ()) else body

  fun spawn body =
    let
      val child = (ignore (getTid ()); Scheduler.newThread ())
    in
      Scheduler.handOver (taskFor (child, interruptingSome (child, body)));
      child
    end

  fun spawnc body argument = spawn (fn () => body argument)

  fun joinEvt (thread as Thread {isFinished, properties, ...}) =
    if !isFinished then Event.alwaysEvt ()
    else
      case latchAmong (!properties) of
        SOME latch => Event.Latch.event latch
      | NONE => (properties := Joined (Event.Latch.new ()) :: !properties; joinEvt thread)

  fun 'a newThreadProp (initial : unit -> 'a) =
    let
      exception Property of 'a

      fun properties () = let val Thread {properties, ...} = getTid () in properties end
      fun valueOf (Property value) = SOME value
        | valueOf _ = NONE
      fun peek () = Option.map #1 (List.getItem (List.mapPartial valueOf (!(properties ()))))
      fun clear () = properties () := List.filter (not o isSome o valueOf) (!(properties ()))
      fun set value = (clear (); properties () := Property value :: !(properties ()))

      fun get () =
        case peek () of
          SOME value => value
        | NONE =>
            let
              val value = initial ()
            in
              set value;
              value
            end
    in
      {clrFn = clear, getFn = get, peekFn = peek, setFn = set}
    end

  fun newThreadFlag () =
    let
      val {getFn, setFn, ...} = newThreadProp (fn () => false)
    in
      {getFn = getFn, setFn = setFn}
    end
end
