(* What a scheduler of threads, time limits and `Js.await` know of each other. Each works alone. *)
structure Scheduling =
struct
  (* Each looks at the clock, and may go on with another computation. The latest comes first. *)
  type watchers = (unit -> unit) list ref

  (* `suspend` blocks the running thread, and is given the function that wakes it. *)
  type scheduler = {suspend : ((unit -> unit) -> unit) -> unit, threadWatchers : unit -> watchers}

  val scheduler : scheduler option ref = ref NONE

  (* Set while the event loop runs under the scheduler. Its callbacks are no threads. *)
  val isServing = ref false

  fun forget () = (scheduler := NONE; isServing := false)

  (* Code that is stopped from outside loses its interrupts, but cannot clear these. *)
  fun isRunning () = isSome (!scheduler) andalso Primitive.stack_hasInterrupts ()

  (* The scheduler, if the code that asks is one of its threads. *)
  fun current () = if isRunning () andalso not (!isServing) then !scheduler else NONE

  (* Lets the host's event loop run, until the time is up or `stopServing` is called. *)
  val serveEvents : (Time.time option -> unit) ref = ref ignore
  val stopServing : (unit -> unit) ref = ref ignore
end
