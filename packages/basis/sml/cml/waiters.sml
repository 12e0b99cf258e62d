(* A queue of blocked threads, each with an item. Those that were woken elsewhere do not count. *)
structure Waiters :>
sig
  type 'a t

  val new : unit -> 'a t
  val same : 'a t * 'a t -> bool
  val add : 'a t * Scheduler.blocked * 'a -> unit
  val isEmpty : 'a t -> bool

  (* The first one, which the caller must then enqueue or hand over to. *)
  val claim : 'a t -> (Scheduler.task * 'a) option
end =
struct
  type 'a t = {queue : (Scheduler.blocked * 'a) Queue.t, untilSweep : int ref}

  val leastBetweenSweeps = 16

  fun new () = {queue = Queue.new (), untilSweep = ref leastBetweenSweeps}
  fun same (one : 'a t, other : 'a t) = #untilSweep one = #untilSweep other
  fun isWaiting (blocked, _) = Scheduler.isWaiting blocked

  fun add ({queue, untilSweep}, blocked, item) =
    (if Queue.isEmpty queue then ()
     else if !untilSweep > 0 then untilSweep := !untilSweep - 1
     else untilSweep := Queue.keep isWaiting queue + leastBetweenSweeps;
     Queue.add (queue, (blocked, item)))

  fun isEmpty (waiters as {queue, ...} : 'a t) =
    case Queue.peek queue of
      NONE => true
    | SOME first => not (isWaiting first) andalso (ignore (Queue.take queue); isEmpty waiters)

  fun claim (waiters as {queue, ...} : 'a t) =
    case Queue.take queue of
      NONE => NONE
    | SOME (blocked, item) =>
        if Scheduler.isWaiting blocked then SOME (Scheduler.claim blocked, item) else claim waiters
end
