(* JavaScript cannot be interrupted. So a signal is only noted, and its handler runs when the
   program next reads, sleeps or waits. Once interrupts are enabled, the user's loops and recursive
   functions also stop now and then, to look for signals and to run the watchers. *)
structure Interrupts =
struct
  (* Runs the handlers that are due, and tells whether there were any. MLton.Signal sets it. *)
  val runHandlers : (unit -> bool) option ref = ref NONE
  val restart = ref true

  (* Those of the whole program. A thread of CML has its own besides. *)
  val watchers : Scheduling.watchers = ref []

  fun runWatchers (these : Scheduling.watchers) = List.app (fn watch => watch ()) (!these)

  (* How many critical sections the program is in, and whether one has put an interrupt off. *)
  val holds = ref 0
  val isOverdue = ref false

  fun deliver () =
    case !runHandlers of
      NONE => false
    | SOME run => if !holds > 0 then (isOverdue := true; false) else run ()

  fun interrupt () =
    if !holds > 0 then isOverdue := true
    else (isOverdue := false; ignore (deliver ()); runWatchers watchers)

  fun hold () = holds := !holds + 1

  fun release () =
    if !holds = 0 then raise Fail "a critical section ended, but none had begun"
    else (holds := !holds - 1; if !isOverdue then interrupt () else ())

  fun holding action =
    (hold (); action () handle failure => (release (); raise failure)) before release ()

  (* Ctrl-C at the prompt disables interrupts, and so does the program's end. What was running then
     could not clear up after itself. *)
  fun forgetStoppedCode () = (watchers := []; holds := 0; Scheduling.forget ())

  val wereEnabled = ref false

  fun enable () =
    if Primitive.stack_hasInterrupts () then ()
    else
      (if !wereEnabled then forgetStoppedCode () else wereEnabled := true;
       Primitive.stack_interruptWith interrupt)

  (* `System.check` for a primitive that may block, which a signal interrupts. *)
  fun blocking call =
    let
      val result = (ignore (deliver ()); call ())
    in
      case Primitive.error_take () of
        0 => result
      | error =>
          if error = Primitive.error_named "intr" andalso (not (deliver ()) orelse !restart) then
            blocking call
          else System.fail (Errors.ERROR error)
    end

  (* NONE if the call would block, or its time is up. *)
  fun attempt call =
    SOME (blocking call)
    handle failure as Errors.SysErr (_, SOME error) =>
      if error = System.named "again" then NONE else raise failure

  (* By a clock that nobody can set. *)
  fun now () = Time.fromNanoseconds (Primitive.clock_elapsed ())

  (* Gives a function that tells how much of `time` is left. *)
  fun countdown time =
    let
      val deadline = Time.+ (now (), time)
    in
      fn () =>
        let
          val left = Time.- (deadline, now ())
        in
          if Time.< (left, Time.zeroTime) then Time.zeroTime else left
        end
    end

  (* A sleeper must look at timers and watchers this often. *)
  val hasTimers = ref false
  val napSeconds = 0.002

  (* Until the time is up, or a handler has run. Gives what is left. *)
  fun sleepWatched (these : Scheduling.watchers) time =
    let
      val left = countdown time
      fun isWatched () =
        not (null (!these)) andalso !holds = 0 andalso Primitive.stack_hasInterrupts ()
      fun nap seconds =
        if seconds > napSeconds andalso (!hasTimers orelse isWatched ()) then napSeconds
        else seconds
      fun doze () =
        (Primitive.process_sleep (nap (Time.toReal (left ())));
         if isWatched () then runWatchers these else ();
         if deliver () orelse left () = Time.zeroTime then left () else doze ())
    in
      doze ()
    end

  fun sleep time = sleepWatched watchers time

  fun pause () = if sleep (Time.fromSeconds 86400) = Time.zeroTime then pause () else ()
end
