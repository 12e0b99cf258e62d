(* JavaScript cannot be interrupted. A signal is noted, and its handler runs when the program next
   reads, sleeps or waits. *)
structure Interrupts =
struct
  (* Runs the handlers that are due, and tells whether there were any. MLton.Signal sets it. *)
  val runHandlers : (unit -> bool) option ref = ref NONE
  val restart = ref true

  fun deliver () =
    case !runHandlers of
      NONE => false
    | SOME run => run ()

  (* `System.check` for a primitive that may block, which a signal interrupts. *)
  fun blocking call =
    let val result = (ignore (deliver ()); call ())
    in
      case Primitive.error_take () of
        0 => result
      | error =>
          if error = Primitive.error_named "intr" andalso (not (deliver ()) orelse !restart)
          then blocking call
          else System.fail (Errors.ERROR error)
    end

  (* NONE if the call would block, or its time is up. *)
  fun attempt call =
    SOME (blocking call)
    handle failure as Errors.SysErr (_, SOME error) =>
      if error = System.named "again" then NONE else raise failure

  (* Gives a function that tells how much of `time` is left. *)
  fun countdown time =
    let
      fun now () = Time.fromNanoseconds (Primitive.clock_elapsed ())
      val deadline = Time.+ (now (), time)
    in
      fn () =>
        let val left = Time.- (deadline, now ())
        in if Time.< (left, Time.zeroTime) then Time.zeroTime else left
        end
    end

  (* Until the time is up, or a handler has run. Gives what is left. *)
  fun sleep time =
    let
      val left = countdown time
      fun doze () =
        (Primitive.process_sleep (Time.toReal (left ()));
         if deliver () orelse left () = Time.zeroTime then left () else doze ())
    in
      doze ()
    end

  fun pause () = if sleep (Time.fromSeconds 86400) = Time.zeroTime then pause () else ()
end
