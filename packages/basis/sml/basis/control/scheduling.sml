(* What a scheduler of threads and `Js.await` know of each other. Each works without the other. *)
structure Scheduling =
struct
  (* Blocks the running thread, and is given the function that wakes it. *)
  type suspend = ((unit -> unit) -> unit) -> unit

  val suspendThread : suspend option ref = ref NONE

  fun current () = if Interrupts.areEnabled () then !suspendThread else NONE

  (* Lets the host's event loop run, until the time is up or `stopServing` is called. *)
  val serveEvents : (Time.time option -> unit) ref = ref ignore
  val stopServing : (unit -> unit) ref = ref ignore
end
