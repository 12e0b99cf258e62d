val loopback = valOf (NetHostDB.fromString "127.0.0.1")
val truths = map Bool.toString
val peek = {peek = true, oob = false}
val plain = {don't_route = false, oob = false}

fun bound socket =
  (Socket.bind (socket, INetSock.toAddr (loopback, 0)); Socket.Ctl.getSockName socket)

fun await (rds, wrs) =
  ignore (Socket.select
    {rds = map Socket.sockDesc rds, wrs = map Socket.sockDesc wrs, exs = [], timeout = NONE})

fun array text =
  Word8ArraySlice.full
    (Word8Array.tabulate (size text, fn i => Byte.charToByte (String.sub (text, i))))

val room = array "......"
val middle = Word8ArraySlice.subslice (room, 1, SOME 3)
fun stored count = Int.toString count ^ Byte.unpackString room

(* Calls that do not block. *)
val () =
  let
    val (listener, client) = (INetSock.TCP.socket (), INetSock.TCP.socket ())
    val address = bound listener
    val () = Socket.listen (listener, 1)
    val () = if Socket.connectNB (client, address) then () else await ([], [client])
    val () = await ([listener], [])
    val (server, _) = valOf (Socket.acceptNB listener)
  in
    say ("connected" :: truths [Socket.Ctl.getERROR client,
                                Socket.sameAddr (Socket.Ctl.getPeerName client, address)]);
    say ("nothing" :: truths [isSome (Socket.recvVecNB (server, 1)),
                              isSome (Socket.recvArrNB (server, middle))]);
    say ["sent", Int.toString (valOf (Socket.sendArrNB (client, array "abcde")))];
    await ([server], []);
    say ["waiting", Int.toString (Socket.Ctl.getNREAD server)];
    say [text (valOf (Socket.recvVecNB' (server, 2, peek))),
         stored (Socket.recvArr (server, middle))];
    say [stored (valOf (Socket.recvArrNB (server, middle)))];
    ignore (Socket.sendVecNB (server, bytes "x"));
    say [stored (Socket.recvArr' (client, middle, peek)), text (Socket.recvVec (client, 5))];
    ignore (Socket.sendArr' (server, array "y", plain));
    say [text (Socket.recvVec (client, 5)),
         Int.toString (size (text (Socket.recvVec (client, 0))))];
    say ["urgent", errorOf (fn () => Socket.recvVec' (client, 1, {peek = false, oob = true}))];
    Socket.shutdown (server, Socket.NO_RECVS_OR_SENDS);
    say ["ended", Int.toString (Socket.recvArr (client, middle))];
    app Socket.close [client, server];
    Socket.close listener;
    let val late = INetSock.TCP.socket ()
    in
      say ["refused",
           Bool.toString
             (not (Socket.connectNB (late, address))
              andalso (await ([], [late]); Socket.Ctl.getERROR late)
              handle OS.SysErr _ => true)];
      say ["unconnected", errorOf (fn () => Socket.Ctl.getPeerName (INetSock.TCP.socket ()))]
    end
  end

(* A sender that does not block is told when its peer has fallen behind. *)
val () =
  let
    val (near, far) = UnixSock.Strm.socketPair ()
    val block = bytes (CharVector.tabulate (65536, fn _ => #"x"))
    fun fill total =
      case Socket.sendVecNB (near, block) of
        SOME count => if total > 100000000 then ~1 else fill (total + count)
      | NONE => total
    fun empty 0 = true
      | empty left = left > 0 andalso empty (left - size (text (Socket.recvVec (far, 65536))))
  in
    say ["full", Bool.toString (empty (fill 0))]
  end

val () =
  let
    val (near, far) = (INetSock.UDP.socket (), INetSock.UDP.socket' 17)
    val (here, there) = (bound near, bound far)
  in
    say ("datagrams" :: truths [isSome (Socket.recvVecFromNB (far, 9)),
                                Socket.sendArrToNB (near, there, array "one")]);
    await ([far], []);
    say [text (#1 (Socket.recvVecFrom' (far, 9, peek))),
         stored (#1 (valOf (Socket.recvArrFromNB (far, middle))))];
    Socket.sendArrTo (near, there, array "");
    say ["empty", Int.toString (#1 (Socket.recvArrFrom (far, middle)))];
    Socket.connect (far, here);
    say ("peer" :: truths [Socket.sameAddr (Socket.Ctl.getPeerName far, here),
                           Socket.sendVecToNB (near, there, bytes "two")]);
    say [text (#1 (Socket.recvVecFrom (far, 9)))];
    Socket.Ctl.setRCVBUF (far, 50000);
    say ("options" :: truths [Socket.Ctl.getRCVBUF far >= 50000, Socket.Ctl.getBROADCAST far,
                              (Socket.Ctl.setBROADCAST (far, true); Socket.Ctl.getBROADCAST far)])
  end

val () =
  let
    val socket : Socket.active INetSock.stream_sock =
      GenericSock.socket (INetSock.inetAF, Socket.SOCK.stream)
    fun toggle (get, set) = not (get socket) andalso (set (socket, true); get socket)
    open Socket.Ctl
  in
    say ("flags" :: truths (map toggle
      [(getKEEPALIVE, setKEEPALIVE), (getREUSEADDR, setREUSEADDR), (getDONTROUTE, setDONTROUTE),
       (getOOBINLINE, setOOBINLINE), (INetSock.TCP.getNODELAY, INetSock.TCP.setNODELAY)]));
    say ["linger", Bool.toString (isSome (getLINGER socket)),
         (setLINGER (socket, SOME (Time.fromSeconds 3)); Time.toString (valOf (getLINGER socket)))];
    say [Socket.SOCK.toString (getTYPE socket), Bool.toString (getSNDBUF socket > 0),
         Socket.AF.toString (Socket.familyOfAddr (getSockName socket)),
         Int.toString (#2 (INetSock.fromAddr (getSockName socket)))]
  end

val () = say [NetHostDB.toString (NetHostDB.addr (valOf (NetHostDB.getByAddr loopback)))]
