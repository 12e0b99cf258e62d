structure Timer :> TIMER =
struct
  (* A timer is the reading of its clock when it was started, in nanoseconds. *)
  type cpu_timer = {usr : LargeInt.int, sys : LargeInt.int}
  type real_timer = LargeInt.int

  fun since (start, now : LargeInt.int) = Time.fromNanoseconds (now - start)

  fun startCPUTimer () = {usr = Primitive.clock_user (), sys = Primitive.clock_system ()}
  fun totalCPUTimer () : cpu_timer = {usr = 0, sys = 0}

  fun checkCPUTimer {usr, sys} =
    {usr = since (usr, Primitive.clock_user ()), sys = since (sys, Primitive.clock_system ())}

  (* JavaScript does not tell the collector's time from the rest. *)
  fun checkGCTime _ = Time.zeroTime

  fun checkCPUTimes timer =
    {nongc = checkCPUTimer timer, gc = {usr = Time.zeroTime, sys = Time.zeroTime}}

  fun startRealTimer () = Primitive.clock_elapsed ()
  fun totalRealTimer () : real_timer = 0
  fun checkRealTimer start = since (start, Primitive.clock_elapsed ())
end
