structure Channel =
struct
  datatype 'a chan =
    Channel of {senders : ('a * (unit -> unit)) Waiters.t, receivers : ('a -> unit) Waiters.t}

  fun channel () = Channel {senders = Waiters.new (), receivers = Waiters.new ()}
  fun sameChannel (Channel one, Channel other) = Waiters.same (#senders one, #senders other)

  fun sendPoll (Channel {receivers, ...}, message) =
    case Waiters.claim receivers of
      SOME (receiver, deliver) => (deliver message; Scheduler.handOver receiver; true)
    | NONE => false

  fun recvPoll (Channel {senders, ...}) =
    case Waiters.claim senders of
      SOME (sender, (message, confirm)) => (confirm (); Scheduler.enqueue sender; SOME message)
    | NONE => NONE

  fun waitToSend (Channel {senders, ...}, message) (blocked, confirm) =
    Waiters.add (senders, blocked, (message, confirm))

  fun waitToReceive (Channel {receivers, ...}) (blocked, deliver) =
    Waiters.add (receivers, blocked, deliver)

  fun send (channel, message) =
    if sendPoll (channel, message) then ()
    else Scheduler.block (fn blocked => waitToSend (channel, message) (blocked, ignore))

  fun recv channel =
    case recvPoll channel of
      SOME message => message
    | NONE => Event.waitFor (waitToReceive channel)

  fun sendEvt (channel as Channel {receivers, ...}, message) =
    Event.simple
      {isReady = fn () => not (Waiters.isEmpty receivers),
       take = fn () => send (channel, message),
       wait = waitToSend (channel, message)}

  fun recvEvt (channel as Channel {senders, ...}) =
    Event.simple
      {isReady = fn () => not (Waiters.isEmpty senders),
       take = fn () => recv channel,
       wait = waitToReceive channel}
end
