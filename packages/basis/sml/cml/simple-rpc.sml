signature SIMPLE_RPC =
sig
  type 'a event = 'a CML.event

  (* A server synchronises on the entry event, which answers one call. *)
  val mkRPC : ('a -> 'b) -> {call : 'a -> 'b, entryEvt : unit event}

  (* The same for a server that passes its state in, gets one out, or both. *)
  val mkRPC_In : ('a * 'c -> 'b) -> {call : 'a -> 'b, entryEvt : 'c -> unit event}
  val mkRPC_Out : ('a -> 'b * 'c) -> {call : 'a -> 'b, entryEvt : 'c event}
  val mkRPC_InOut : ('a * 'c -> 'b * 'd) -> {call : 'a -> 'b, entryEvt : 'c -> 'd event}
end

structure SimpleRPC :> SIMPLE_RPC =
struct
  type 'a event = 'a CML.event

  fun mkRPC_InOut answer =
    let
      val requests = Mailbox.mailbox ()

      fun call argument =
        let
          val reply = SyncVar.iVar ()
        in
          Mailbox.send (requests, (argument, reply));
          SyncVar.iGet reply
        end

      fun serve state (argument, reply) =
        let
          val (result, next) = answer (argument, state)
        in
          SyncVar.iPut (reply, result);
          next
        end
    in
      {call = call, entryEvt = fn state => CML.wrap (Mailbox.recvEvt requests, serve state)}
    end

  fun mkRPC_In answer = mkRPC_InOut (fn given => (answer given, ()))

  fun mkRPC_Out answer =
    let
      val {call, entryEvt} = mkRPC_InOut (fn (argument, ()) => answer argument)
    in
      {call = call, entryEvt = entryEvt ()}
    end

  fun mkRPC answer = mkRPC_Out (fn argument => (answer argument, ()))
end
