(* Decides which thread runs. Only the user's code is ever interrupted, so nothing here needs a
   lock. A thread that has used a whole time slice without communicating goes to a second queue, so
   that it holds up the others as little as it can. *)
structure Scheduler =
struct
  datatype thread =
    Thread of
      {number : int,
       run : int,
       turn : word ref,
       hasCommunicated : bool ref,
       isFinished : bool ref,
       watchers : Scheduling.watchers,
       properties : exn list ref}

  (* A thread that does not run. If it is blocked it may stand in several queues, and the first to
     wake it moves its `turn` on, so that the others see that it is gone. *)
  type task = {thread : thread, turn : word, paused : Stack.paused}
  type blocked = task

  (* Counts the calls of `RunCML.doit`. What an earlier one left waiting is never woken. *)
  val run = ref 0
  val threadCount = ref 0

  fun newThread () =
    (threadCount := !threadCount + 1;
     Thread
       {number = !threadCount - 1,
        run = !run,
        turn = ref 0w0,
        hasCommunicated = ref true,
        isFinished = ref false,
        watchers = ref [],
        properties = ref []})

  val current = ref (newThread ())
  val ready : task Queue.t = Queue.new ()
  val computing : task Queue.t = Queue.new ()

  (* How many threads wait for JavaScript's promises. *)
  val awaiting = ref 0

  (* Ends the run. *)
  val finish : (OS.Process.status -> unit) ref = ref ignore

  val isRunning = Scheduling.isRunning

  (* Whether the code that asks is a thread's own, and not a callback's from JavaScript. *)
  fun maySwitch () = isSome (Scheduling.current ()) andalso not (Primitive.stack_isNested ())

  fun self () =
    if isRunning () then !current else raise Fail "CML is not running: start it with RunCML.doit"

  fun taskOf (thread as Thread {turn, ...}, paused) =
    {thread = thread, turn = !turn, paused = paused}
  fun perform ({thread, paused, ...} : task) = (current := thread; Stack.resume paused)

  fun shutdown status = !finish status

  fun serveEvents limit =
    (Scheduling.isServing := true; !Scheduling.serveEvents limit; Scheduling.isServing := false)

  fun timeUntil due =
    let
      val now = Interrupts.now ()
    in
      if Time.< (now, due) then Time.- (due, now) else Time.zeroTime
    end

  fun idle () =
    case (Option.map timeUntil (Sleepers.next ()), !awaiting) of
      (NONE, 0) => shutdown OS.Process.failure
    | (SOME time, 0) => ignore (Interrupts.sleepWatched (ref []) time)
    | (limit, _) => serveEvents limit

  (* Drops the running computation, and goes on with the next thread. *)
  fun dispatch () =
    case Queue.take ready of
      SOME task => perform task
    | NONE =>
        if Sleepers.wakeDue () then dispatch ()
        else
          case Queue.take computing of
            SOME task => perform task
          | NONE => (idle (); dispatch ())

  fun enqueue task =
    (Queue.add (ready, task); if !awaiting > 0 then !Scheduling.stopServing () else ())

  fun noteCommunication (Thread {hasCommunicated, ...}) = hasCommunicated := true

  (* Runs the task now, and the running thread after those that are ready. *)
  fun handOver task =
    if maySwitch () then
      Stack.pause (fn paused =>
        (noteCommunication (!current); Queue.add (ready, taskOf (!current, paused)); perform task))
    else enqueue task

  fun stepAside queue =
    Stack.pause (fn paused => (Queue.add (queue, taskOf (!current, paused)); dispatch ()))

  fun yield () = if maySwitch () then (noteCommunication (self ()); stepAside ready) else ()

  fun isWaiting ({thread = Thread thread, turn, ...} : blocked) =
    turn = !(#turn thread) andalso #run thread = !run

  fun claim (blocked as {thread = Thread thread, turn, ...} : blocked) : task =
    (#turn thread := turn + 0w1; blocked)

  fun wake blocked = enqueue (claim blocked)

  fun block (register : blocked -> unit) =
    if maySwitch () then
      Stack.pause (fn paused =>
        (noteCommunication (!current); register (taskOf (!current, paused)); dispatch ()))
    else
      (ignore (self ());
       raise Fail "blocking a thread would cross the frame of a JavaScript function")

  fun await register =
    block (fn blocked =>
      (awaiting := !awaiting + 1;
       register (fn () =>
         if isWaiting blocked then (wake blocked; awaiting := !awaiting - 1) else ())))

  fun preempt () =
    let
      val Thread {hasCommunicated, ...} = self ()
      val queue = if !hasCommunicated then ready else computing
    in
      hasCommunicated := false;
      if !awaiting > 0 then serveEvents (SOME Time.zeroTime) else ();
      Option.app enqueue (Queue.take computing);
      stepAside queue
    end

  fun threadWatchers () = let val Thread {watchers, ...} = !current in watchers end

  fun watcher slice =
    let
      val due = ref (Time.+ (Interrupts.now (), slice))
      fun takeTurns () =
        if Sleepers.wakeDue () orelse Time.>= (Interrupts.now (), !due) then
          (due := Time.+ (Interrupts.now (), slice); preempt ())
        else ()
    in
      fn () =>
        if maySwitch () then (Interrupts.runWatchers (threadWatchers ()); takeTurns ()) else ()
    end

  fun forgetThreads () =
    (run := !run + 1;
     threadCount := 0;
     awaiting := 0;
     List.app Queue.clear [ready, computing];
     Sleepers.clear ())

  (* Runs until `shutdown` is called, or no thread can go on. *)
  fun start (first : unit -> task, slice) =
    let
      val () = if isRunning () then raise Fail "CML is running already" else ()
      val () = (Stack.refuseIfNested "RunCML.doit"; Interrupts.enable (); forgetThreads ())
      val watchers = !Interrupts.watchers
      val status = ref OS.Process.failure
    in
      Stack.pause (fn caller =>
        (finish := (fn given => (status := given; Stack.resume caller));
         Scheduling.scheduler := SOME {suspend = await, threadWatchers = threadWatchers};
         Interrupts.watchers := watcher slice :: watchers;
         perform (first ())));
      finish := ignore;
      Scheduling.forget ();
      Interrupts.watchers := watchers;
      forgetThreads ();
      !status
    end
end
