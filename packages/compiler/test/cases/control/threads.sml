open MLton.Thread

fun say text = print (text ^ "\n")
fun attempt action = action () handle Fail reason => say reason

(* A generator: two threads that hand each other values. *)
fun generate produce =
  let
    val (consumer, producer) = (ref NONE, ref NONE)
    fun give value = switch (fn me => (producer := SOME me; prepare (valOf (!consumer), value)))
    val () = producer := SOME (new (fn () => (produce (give o SOME); give NONE)))
  in
    fn () => switch (fn me => (consumer := SOME me; prepare (valOf (!producer), ())))
  end

val next = generate (fn yield => app yield [1, 2, 3])
fun drain () = case next () of NONE => [] | SOME n => Int.toString n :: drain ()
val () = say (concat (drain ()))

val () = say (Int.toString (switch (fn me => prepare (prepend (me, fn n => n + 1), 12))))
val () = attempt (fn () => switch (fn me => (ignore (prepare (me, ())); prepare (me, ()))))
val () = attempt (fn () => switch (fn _ => switch (fn _ => raise Match)))
val () = say (case atomically atomicState of AtomicState.Atomic 1 => "atomic" | _ => "not atomic")
val () = say (case atomicState () of AtomicState.NonAtomic => "free" | _ => "held")

(* A timer's handler takes the thread away from a loop that never ends. *)
local
  open MLton MLton.Signal
  fun spin n = spin (n + 0w1)
  val soon = {value = Time.fromMilliseconds 5, interval = Time.zeroTime}
in
  val () =
    say (switch (fn me =>
      (setHandler (Itimer.signal Itimer.Real, Handler.handler (fn _ => prepare (me, "rang")));
       Itimer.set (Itimer.Real, soon);
       prepare (new spin, 0w0))))

  fun stubborn () = spin 0w0 handle _ => stubborn ()
  val () =
    TimeLimit.timeLimit (Time.fromMilliseconds 5) stubborn () handle TimeLimit.TimeOut => say "out"
  val () = say (TimeLimit.timeLimit (Time.fromSeconds 100) (fn text => text) "in time")
end
