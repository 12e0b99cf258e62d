val loopback = valOf (NetHostDB.fromString "127.0.0.1")
fun bound socket = (Socket.bind (socket, INetSock.toAddr (loopback, 0)); Socket.Ctl.getSockName socket)

fun readable (socket, timeout) =
  Bool.toString (not (null (#rds
    (Socket.select {rds = [Socket.sockDesc socket], wrs = [], exs = [], timeout = timeout}))))

fun drain (socket, count) =
  case Word8Vector.length (Socket.recvVec (socket, 50000)) of
    0 => count
  | more => drain (socket, count + more)

val () =
  let
    val listener = INetSock.TCP.socket ()
    val address = bound listener
    val client = INetSock.TCP.socket ()
    val () = Socket.listen (listener, 5)
    val () = say ["waiting", Bool.toString (isSome (Socket.acceptNB listener))]
    val () = say ["taken", errorOf (fn () => Socket.bind (INetSock.TCP.socket (), address))]
    val () = Socket.connect (client, address)
    val (server, peer) = Socket.accept listener
  in
    say ["peer", Bool.toString (Socket.sameAddr (peer, Socket.Ctl.getSockName client))];
    say ["quiet", readable (server, SOME (Time.fromMilliseconds 5))];
    ignore (Socket.sendVec (client, bytes "ab\255"));
    say ["sent", readable (server, NONE)];
    say [text (Socket.recvVec' (server, 2, {peek = true, oob = false})),
         String.toString (text (Socket.recvVec (server, 9)))];
    ignore (Socket.sendVec (client, bytes (CharVector.tabulate (200000, fn _ => #"x"))));
    Socket.shutdown (client, Socket.NO_SENDS);
    say ["drained", Int.toString (drain (server, 0))];
    ignore (Socket.sendVec (server, bytes "bye"));
    Socket.close server;
    say [text (Socket.recvVec (client, 9)), Int.toString (drain (client, 0))];
    Socket.close client;
    Socket.close listener;
    say ["closed", errorOf (fn () => Socket.recvVec (client, 1))];
    say ["nobody", errorOf (fn () => Socket.connect (INetSock.TCP.socket (), address))]
  end

val () =
  let
    val (near, far) = (INetSock.UDP.socket (), INetSock.UDP.socket ())
    val (here, there) = (bound near, bound far)
    val () = app (fn word => Socket.sendVecTo (near, there, bytes word)) ["first", "second"]
    val (first, sender) = Socket.recvVecFrom (far, 3)
    val buffer = Word8Array.array (9, 0w0)
    val (count, _) = Socket.recvArrFrom (far, Word8ArraySlice.full buffer)
  in
    say ["udp", text first, Int.toString count, Bool.toString (Socket.sameAddr (sender, here))]
  end

val () =
  let
    val (listener, client) = (UnixSock.Strm.socket (), UnixSock.Strm.socket ())
    val address = UnixSock.toAddr "door"
    val () = (Socket.bind (listener, address); Socket.listen (listener, 1))
    val () = Socket.connect (client, address)
    val (server, _) = Socket.accept listener
    val (left, right) = UnixSock.Strm.socketPair ()
  in
    ignore (Socket.sendVec (client, bytes "unix"));
    ignore (Socket.sendVec (left, bytes "pair"));
    say [text (Socket.recvVec (server, 9)), text (Socket.recvVec (right, 9)),
         Bool.toString (OS.IO.kind (Socket.ioDesc left) = OS.IO.Kind.socket)];
    Socket.close listener;
    OS.FileSys.remove "door"
  end

val () =
  say (map (fn written => getOpt (Option.map NetHostDB.toString (NetHostDB.fromString written), "-"))
         [" 127.1", "0x7f.0.010.1", "2130706433", "256.0.0.1", "1.2.3.256", "x"])

val () = say [NetHostDB.toString (NetHostDB.addr (valOf (NetHostDB.getByName "localhost")))]
