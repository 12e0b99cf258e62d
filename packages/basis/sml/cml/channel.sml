structure Channel =
struct
  (* The reference is the channel's identity. It also keeps the optimiser from spreading the parts
     over many variables, all of which a blocked thread would have to save. *)
  type 'a chan = {senders : ('a * (unit -> unit)) Waiters.t, receivers : ('a -> unit) Waiters.t} ref

  fun channel () : 'a chan = ref {senders = Waiters.new (), receivers = Waiters.new ()}
  fun sameChannel (one : 'a chan, other) = one = other

  fun sendPoll (ref {receivers, ...} : 'a chan, message) =
    case Waiters.claim receivers of
      SOME (receiver, deliver) => (deliver message; Scheduler.handOver receiver; true)
    | NONE => false

  fun recvPoll (ref {senders, ...} : 'a chan) =
    case Waiters.claim senders of
      SOME (sender, (message, confirm)) => (confirm (); Scheduler.enqueue sender; SOME message)
    | NONE => NONE

  fun waitToSend (ref {senders, ...} : 'a chan, message) (blocked, confirm) =
    Waiters.add (senders, blocked, (message, confirm))

  fun waitToReceive (ref {receivers, ...} : 'a chan) (blocked, deliver) =
    Waiters.add (receivers, blocked, deliver)

  fun send (channel, message) =
    if sendPoll (channel, message) then ()
    else Scheduler.block (fn blocked => waitToSend (channel, message) (blocked, ignore))

  fun recv channel =
    case recvPoll channel of
      SOME message => message
    | NONE => Event.waitFor (waitToReceive channel)

  fun sendEvt (channel as ref {receivers, ...} : 'a chan, message) =
    Event.simple
      {isReady = fn () => not (Waiters.isEmpty receivers),
       take = fn () => send (channel, message),
       wait = waitToSend (channel, message)}

  fun recvEvt (channel as ref {senders, ...} : 'a chan) =
    Event.simple
      {isReady = fn () => not (Waiters.isEmpty senders),
       take = fn () => recv channel,
       wait = waitToReceive channel}
end
