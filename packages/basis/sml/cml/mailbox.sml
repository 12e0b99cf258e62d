structure Mailbox =
struct
  datatype 'a mbox = Mailbox of {messages : 'a Queue.t, receivers : ('a -> unit) Waiters.t}

  fun mailbox () = Mailbox {messages = Queue.new (), receivers = Waiters.new ()}
  fun sameMailbox (Mailbox one, Mailbox other) = Waiters.same (#receivers one, #receivers other)

  (* A sender that is ahead yields, so that the mailbox does not grow for a whole time slice. *)
  fun send (Mailbox {messages, receivers}, message) =
    case Waiters.claim receivers of
      SOME (receiver, deliver) => (deliver message; Scheduler.handOver receiver)
    | NONE =>
        let
          val isAhead = not (Queue.isEmpty messages)
        in
          Queue.add (messages, message);
          if isAhead then Scheduler.yield () else ()
        end

  fun recvPoll (Mailbox {messages, ...}) = Queue.take messages
  fun wait (Mailbox {receivers, ...}) (blocked, deliver) = Waiters.add (receivers, blocked, deliver)

  fun recv mailbox =
    case recvPoll mailbox of
      SOME message => message
    | NONE => Event.waitFor (wait mailbox)

  fun recvEvt (mailbox as Mailbox {messages, ...}) =
    Event.simple
      {isReady = fn () => not (Queue.isEmpty messages),
       take = fn () => recv mailbox,
       wait = wait mailbox}
end
