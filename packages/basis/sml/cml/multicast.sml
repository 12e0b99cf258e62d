signature MULTICAST =
sig
  type 'a mchan
  type 'a port
  type 'a event = 'a CML.event

  val mChannel : unit -> 'a mchan
  val multicast : 'a mchan * 'a -> unit

  (* A new port gets the messages from now on, and a copy those that its original has not read. *)
  val port : 'a mchan -> 'a port
  val copy : 'a port -> 'a port

  val recv : 'a port -> 'a
  val recvEvt : 'a port -> 'a event
end

(* The messages are a chain that grows at its end, and each port is a place in it. *)
structure Multicast :> MULTICAST =
struct
  type 'a event = 'a CML.event

  datatype 'a chain = Link of ('a * 'a chain) option ref

  (* `hungry` has, for the ports at which threads wait, what serves those threads. *)
  type 'a mchan = {last : 'a chain ref, hungry : (unit -> unit) list ref}

  type 'a port =
    {channel : 'a mchan,
     place : 'a chain ref,
     isHungry : bool ref,
     readers : ('a -> unit) Waiters.t}

  fun mChannel () = {last = ref (Link (ref NONE)), hungry = ref []}

  fun portAt (channel, place) =
    {channel = channel, place = ref place, isHungry = ref false, readers = Waiters.new ()}

  fun port (channel : 'a mchan) = portAt (channel, !(#last channel))
  fun copy ({channel, place, ...} : 'a port) = portAt (channel, !place)

  (* The sender yields, so that it does not run ahead of the readers for a whole time slice. *)
  fun multicast ({last, hungry} : 'a mchan, message) =
    let
      val (Link link, next) = (!last, Link (ref NONE))
      val servers = rev (!hungry) before hungry := []
    in
      link := SOME (message, next);
      last := next;
      List.app (fn serve => serve ()) servers;
      Scheduler.yield ()
    end

  fun peek ({place, ...} : 'a port) = let val Link link = !place in !link end

  fun take (port : 'a port) =
    let
      val (message, next) = valOf (peek port)
    in
      #place port := next;
      message
    end

  fun serve (port as {isHungry, readers, ...} : 'a port) () =
    (isHungry := false;
     Option.app (fn (task, deliver) => (deliver (take port); Scheduler.enqueue task))
       (Waiters.claim readers);
     if Waiters.isEmpty readers then () else starve port)

  and starve (port as {channel = {hungry, ...}, isHungry, ...} : 'a port) =
    if !isHungry then () else (isHungry := true; hungry := serve port :: !hungry)

  fun recvEvt (port : 'a port) =
    Event.simple
      {isReady = fn () => isSome (peek port),
       take = fn () => take port,
       wait = fn (blocked, deliver) => (Waiters.add (#readers port, blocked, deliver); starve port)}

  fun recv port = CML.sync (recvEvt port)
end
