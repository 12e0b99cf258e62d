(* JavaScript cannot be interrupted. So a signal is only noted, and its handler runs when the
   program next reads, sleeps or waits. Once interrupts are enabled, the user's loops and recursive
   functions also stop now and then, to look for signals and to run the watchers. *)
structure Interrupts =
struct
  (* Runs the handlers that are due, and tells whether there were any. MLton.Signal sets it. *)
  val runHandlers : (unit -> bool) option ref = ref NONE
  val restart = ref true

  (* Each looks at the clock, and may go on with another computation. The latest comes first. *)
  val watchers : (unit -> unit) list ref = ref []

  (* How many critical sections the program is in, and whether one has put an interrupt off. *)
  val holds = ref 0
  val isOverdue = ref false

  fun deliver () =
    case !runHandlers of
      NONE => false
    | SOME run => if !holds > 0 then (isOverdue := true; false) else run ()

  fun interrupt () =
    if !holds > 0 then isOverdue := true
    else (isOverdue := false; ignore (deliver ()); List.app (fn watch => watch ()) (!watchers))

  fun hold () = holds := !holds + 1

  fun release () =
    if !holds = 0 then raise Fail "a critical section ended, but none had begun"
    else (holds := !holds - 1; if !isOverdue then interrupt () else ())

  fun holding action =
    (hold (); action () handle failure => (release (); raise failure)) before release ()

  (* Ctrl-C at the prompt disables them, since what it stops cannot take its watchers away. *)
  fun areEnabled () = Primitive.stack_hasInterrupts ()

  fun enable () =
    if areEnabled () then () else (watchers := []; Primitive.stack_interruptWith interrupt)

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

  (* While a timer is set, a sleeper must look at it this often. *)
  val hasTimers = ref false
  val timerSeconds = 0.002

  (* Until the time is up, or a handler has run. Gives what is left. *)
  fun sleep time =
    let
      val left = countdown time
      fun nap seconds = if !hasTimers andalso seconds > timerSeconds then timerSeconds else seconds
      fun doze () =
        (Primitive.process_sleep (nap (Time.toReal (left ())));
         if deliver () orelse left () = Time.zeroTime then left () else doze ())
    in
      doze ()
    end

  fun pause () = if sleep (Time.fromSeconds 86400) = Time.zeroTime then pause () else ()
end
