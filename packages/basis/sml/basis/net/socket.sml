(* What Socket shares with the structures that make sockets. *)
structure Sockets =
struct
  open NetTypes

  datatype sock_type = Stream | Datagram

  datatype ('af, 'sock_type) sock =
    SOCKET of {file : Descriptor.descriptor, family : addr_family, kind : sock_type}

  (* The text is a path, or HOST:PORT. *)
  datatype 'af sock_addr = ADDRESS of addr_family * string

  fun number (SOCKET {file, ...}) = Descriptor.number file
  fun addressFor (SOCKET {family, ...}, text) = ADDRESS (family, text)
  fun refuse name = System.fail (System.named name)

  fun ofNumber (family, kind) number =
    SOCKET {file = Descriptor.DESCRIPTOR number, family = family, kind = kind}

  fun make (family, kind, protocol) =
    let
      val name =
        case (family, kind, protocol) of
          (Inet, Stream, 0) => "tcp"
        | (Inet, Stream, 6) => "tcp"
        | (Inet, Datagram, 0) => "udp"
        | (Inet, Datagram, 17) => "udp"
        | (Unix, Stream, 0) => "unix"
        | (Inet, _, _) => refuse "protonosupport"
        | (Unix, _, _) => refuse "protonosupport"
        | _ => refuse "afnosupport"
    in
      ofNumber (family, kind) (System.check (Primitive.socket_open name))
    end

  fun makePair (Unix, Stream, 0) =
        let
          val ends = System.check (Primitive.socket_openPair ())
          fun at index = ofNumber (Unix, Stream) (Vector.sub (ends, index))
        in
          (at 0, at 1)
        end
    | makePair _ = refuse "opnotsupp"

  fun getOption name socket = System.check (Primitive.socket_getOption (number socket, name))

  fun setOption name (socket, value) =
    System.check (Primitive.socket_setOption (number socket, name, value))

  fun getFlag name socket = getOption name socket <> 0
  fun setFlag name (socket, isOn) = setOption name (socket, if isOn then 1 else 0)
end

structure Socket : SOCKET =
struct
  open Sockets

  datatype dgram = DGRAM
  datatype 'mode stream = STREAM
  datatype passive = PASSIVE
  datatype active = ACTIVE

  fun nameIn table item = #1 (valOf (List.find (fn (_, other) => other = item) table))

  fun namedIn table (name : string) =
    Option.map #2 (List.find (fn (other, _) => other = name) table)

  structure AF =
  struct
    type addr_family = addr_family

    fun list () = [("UNIX", Unix), ("INET", Inet), ("INET6", Inet6), ("UNSPEC", Unspecified)]
    fun toString family = nameIn (list ()) family
    fun fromString name = namedIn (list ()) name
  end

  structure SOCK =
  struct
    type sock_type = sock_type

    val stream = Stream
    val dgram = Datagram
    fun list () = [("STREAM", Stream), ("DGRAM", Datagram)]
    fun toString kind = nameIn (list ()) kind
    fun fromString name = namedIn (list ()) name
  end

  structure Ctl =
  struct
    fun setSize name (socket, size) =
      if size <= 0 then refuse "inval" else setOption name (socket, size)

    fun address (socket, ofPeer) =
      addressFor (socket, System.check (Primitive.socket_address (number socket, ofPeer)))

    fun getDEBUG socket = getFlag "DEBUG" socket
    fun setDEBUG request = setFlag "DEBUG" request
    fun getREUSEADDR socket = getFlag "REUSEADDR" socket
    fun setREUSEADDR request = setFlag "REUSEADDR" request
    fun getKEEPALIVE socket = getFlag "KEEPALIVE" socket
    fun setKEEPALIVE request = setFlag "KEEPALIVE" request
    fun getDONTROUTE socket = getFlag "DONTROUTE" socket
    fun setDONTROUTE request = setFlag "DONTROUTE" request
    fun getBROADCAST socket = getFlag "BROADCAST" socket
    fun setBROADCAST request = setFlag "BROADCAST" request
    fun getOOBINLINE socket = getFlag "OOBINLINE" socket
    fun setOOBINLINE request = setFlag "OOBINLINE" request
    fun getSNDBUF socket = getOption "SNDBUF" socket
    fun setSNDBUF request = setSize "SNDBUF" request
    fun getRCVBUF socket = getOption "RCVBUF" socket
    fun setRCVBUF request = setSize "RCVBUF" request
    fun getTYPE (SOCKET {kind, ...}) = kind
    fun getERROR socket = getFlag "ERROR" socket
    fun getNREAD socket = getOption "NREAD" socket
    fun getATMARK socket = getFlag "ATMARK" socket
    fun getPeerName socket = address (socket, true)
    fun getSockName socket = address (socket, false)

    fun getLINGER socket =
      case getOption "LINGER" socket of
        ~1 => NONE
      | seconds => SOME (Time.fromSeconds (Int.toLarge seconds))

    fun setLINGER (socket, NONE) = setOption "LINGER" (socket, ~1)
      | setLINGER (socket, SOME time) =
          if Time.< (time, Time.zeroTime) then raise Time.Time
          else
            setOption "LINGER"
              (socket, Int.fromLarge (Time.toSeconds time) handle Overflow => raise Time.Time)
  end

  fun sameAddr (ADDRESS left, ADDRESS right) = left = right
  fun familyOfAddr (ADDRESS (family, _)) = family

  (* The two ways to make a call, which is told whether it may block. *)
  fun wait call = Interrupts.blocking (fn () => call true)
  fun try call = Interrupts.attempt (fn () => call false)

  fun bind (socket, ADDRESS (_, text)) = System.check (Primitive.socket_bind (number socket, text))
  fun listen (socket, _ : int) = System.check (Primitive.socket_listen (number socket))

  fun accepting listener blocks = Primitive.socket_accept (number listener, blocks)

  fun accepted (SOCKET {family, kind, ...}) descriptor =
    let val socket = ofNumber (family, kind) descriptor in (socket, Ctl.getPeerName socket) end

  fun accept listener = accepted listener (wait (accepting listener))
  fun acceptNB listener = Option.map (accepted listener) (try (accepting listener))

  fun connecting (socket, ADDRESS (_, text)) blocks =
    Primitive.socket_connect (number socket, text, blocks)

  fun connect request = wait (connecting request)
  fun connectNB request = isSome (try (connecting request))

  fun ioDesc (SOCKET {file, ...}) = file
  fun close socket = Descriptor.close (ioDesc socket)

  datatype shutdown_mode = NO_RECVS | NO_SENDS | NO_RECVS_OR_SENDS

  fun shutdown (socket, mode) =
    System.check (Primitive.socket_shutDown (number socket, mode <> NO_SENDS, mode <> NO_RECVS))

  datatype sock_desc = DESC of Descriptor.descriptor

  fun sockDesc socket = DESC (ioDesc socket)
  fun sameDesc (left : sock_desc, right) = left = right

  (* Node passes on no urgent data, so no socket is ever in an exceptional state. *)
  fun select {rds, wrs, exs = _ : sock_desc list, timeout} =
    let
      fun files sockets = map (fn DESC file => file) sockets
      fun ready forOutput = List.filter (fn DESC file => Descriptor.isReady (file, forOutput))
    in
      Descriptor.await (files rds, files wrs, timeout);
      {rds = ready false rds, wrs = ready true wrs, exs = []}
    end

  type out_flags = {don't_route : bool, oob : bool}
  type in_flags = {peek : bool, oob : bool}

  val plainOut = {don't_route = false, oob = false}
  val plainIn = {peek = false, oob = false}

  fun send (socket, target, bytes, flags : out_flags) blocks =
    if flags <> plainOut then refuse "opnotsupp"
    else Primitive.socket_send (number socket, bytes, target, blocks)

  fun receive (socket, count, {peek, oob}) blocks =
    if count < 0 then raise Size
    else if oob then refuse "opnotsupp"
    else Primitive.socket_receive (number socket, count, peek, blocks)

  fun unpack socket answer =
    (Byte.stringToBytes (Vector.sub (answer, 0)), addressFor (socket, Vector.sub (answer, 1)))

  fun store slice (bytes, sender) =
    let
      val (array, start, _) = Word8ArraySlice.base slice
    in
      Word8Array.copyVec {src = bytes, dst = array, di = start};
      (Word8Vector.length bytes, sender)
    end

  fun sendVec' (socket, slice, flags) = wait (send (socket, "", Byte.unpackStringVec slice, flags))
  fun sendVecNB' (socket, slice, flags) = try (send (socket, "", Byte.unpackStringVec slice, flags))
  fun sendVec (socket, slice) = sendVec' (socket, slice, plainOut)
  fun sendVecNB (socket, slice) = sendVecNB' (socket, slice, plainOut)

  fun sendVecTo' (socket, ADDRESS (_, target), slice, flags) =
    ignore (wait (send (socket, target, Byte.unpackStringVec slice, flags)))

  fun sendVecToNB' (socket, ADDRESS (_, target), slice, flags) =
    isSome (try (send (socket, target, Byte.unpackStringVec slice, flags)))

  fun sendVecTo (socket, target, slice) = sendVecTo' (socket, target, slice, plainOut)
  fun sendVecToNB (socket, target, slice) = sendVecToNB' (socket, target, slice, plainOut)

  fun sendArr' (socket, slice, flags) = wait (send (socket, "", Byte.unpackString slice, flags))
  fun sendArrNB' (socket, slice, flags) = try (send (socket, "", Byte.unpackString slice, flags))
  fun sendArr (socket, slice) = sendArr' (socket, slice, plainOut)
  fun sendArrNB (socket, slice) = sendArrNB' (socket, slice, plainOut)

  fun sendArrTo' (socket, ADDRESS (_, target), slice, flags) =
    ignore (wait (send (socket, target, Byte.unpackString slice, flags)))

  fun sendArrToNB' (socket, ADDRESS (_, target), slice, flags) =
    isSome (try (send (socket, target, Byte.unpackString slice, flags)))

  fun sendArrTo (socket, target, slice) = sendArrTo' (socket, target, slice, plainOut)
  fun sendArrToNB (socket, target, slice) = sendArrToNB' (socket, target, slice, plainOut)

  fun recvVecFrom' (request as (socket, _, _)) = unpack socket (wait (receive request))

  fun recvVecFromNB' (request as (socket, _, _)) =
    Option.map (unpack socket) (try (receive request))

  fun recvArrFrom' (socket, slice, flags) =
    store slice (recvVecFrom' (socket, Word8ArraySlice.length slice, flags))

  fun recvArrFromNB' (socket, slice, flags) =
    Option.map (store slice) (recvVecFromNB' (socket, Word8ArraySlice.length slice, flags))

  fun recvVecFrom (socket, count) = recvVecFrom' (socket, count, plainIn)
  fun recvVecFromNB (socket, count) = recvVecFromNB' (socket, count, plainIn)
  fun recvVec' request = #1 (recvVecFrom' request)
  fun recvVecNB' request = Option.map #1 (recvVecFromNB' request)
  fun recvVec (socket, count) = recvVec' (socket, count, plainIn)
  fun recvVecNB (socket, count) = recvVecNB' (socket, count, plainIn)

  fun recvArrFrom (socket, slice) = recvArrFrom' (socket, slice, plainIn)
  fun recvArrFromNB (socket, slice) = recvArrFromNB' (socket, slice, plainIn)
  fun recvArr' request = #1 (recvArrFrom' request)
  fun recvArrNB' request = Option.map #1 (recvArrFromNB' request)
  fun recvArr (socket, slice) = recvArr' (socket, slice, plainIn)
  fun recvArrNB (socket, slice) = recvArrNB' (socket, slice, plainIn)
end
