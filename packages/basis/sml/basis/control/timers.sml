(* Interval timers. No signal of the system's is sent: whoever takes signals looks at the clocks. *)
structure IntervalTimers =
struct
  datatype t = Prof | Real | Virtual

  fun signal timer =
    PosixTypes.SIGNAL
      (Primitive.process_signal
         (case timer of
            Prof => "SIGPROF"
          | Real => "SIGALRM"
          | Virtual => "SIGVTALRM"))

  fun isTheirs given = List.exists (fn timer => signal timer = given) [Prof, Real, Virtual]

  fun clock timer =
    let
      fun used () = Timer.checkCPUTimer (Timer.totalCPUTimer ())
    in
      case timer of
        Real => Interrupts.now ()
      | Virtual => #usr (used ())
      | Prof => let val {usr, sys} = used () in Time.+ (usr, sys) end
    end

  val running : {timer : t, due : Time.time, interval : Time.time} list ref = ref []

  fun set (timer, {value, interval}) =
    let
      val others = List.filter (fn other => #timer other <> timer) (!running)
    in
      running :=
        (if value = Time.zeroTime then others
         else {timer = timer, due = Time.+ (clock timer, value), interval = interval} :: others);
      Interrupts.hasTimers := not (null (!running))
    end

  (* The signals of those that are due, each of which then starts again or stops. *)
  fun expired () =
    let
      fun expire {timer, due, interval} =
        if Time.< (clock timer, due) then NONE
        else (set (timer, {value = interval, interval = interval}); SOME (signal timer))
    in
      List.mapPartial expire (!running)
    end
end
