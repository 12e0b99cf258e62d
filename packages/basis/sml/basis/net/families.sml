signature GENERIC_SOCK =
sig
  val socket : Socket.AF.addr_family * Socket.SOCK.sock_type -> ('af, 'sock_type) Socket.sock
  val socket' : Socket.AF.addr_family * Socket.SOCK.sock_type * int -> ('af, 'sock_type) Socket.sock
  val socketPair :
    Socket.AF.addr_family * Socket.SOCK.sock_type
    -> ('af, 'sock_type) Socket.sock * ('af, 'sock_type) Socket.sock
  val socketPair' :
    Socket.AF.addr_family * Socket.SOCK.sock_type * int
    -> ('af, 'sock_type) Socket.sock * ('af, 'sock_type) Socket.sock
end

signature INET_SOCK =
sig
  type inet
  type 'sock_type sock = (inet, 'sock_type) Socket.sock
  type 'mode stream_sock = 'mode Socket.stream sock
  type dgram_sock = Socket.dgram sock
  type sock_addr = inet Socket.sock_addr

  val inetAF : Socket.AF.addr_family
  val toAddr : NetHostDB.in_addr * int -> sock_addr
  val fromAddr : sock_addr -> NetHostDB.in_addr * int
  val any : int -> sock_addr

  structure UDP :
  sig
    val socket : unit -> dgram_sock
    val socket' : int -> dgram_sock
  end

  structure TCP :
  sig
    val socket : unit -> 'mode stream_sock
    val socket' : int -> 'mode stream_sock
    val getNODELAY : 'mode stream_sock -> bool
    val setNODELAY : 'mode stream_sock * bool -> unit
  end
end

signature UNIX_SOCK =
sig
  type unix
  type 'sock_type sock = (unix, 'sock_type) Socket.sock
  type 'mode stream_sock = 'mode Socket.stream sock
  type dgram_sock = Socket.dgram sock
  type sock_addr = unix Socket.sock_addr

  val unixAF : Socket.AF.addr_family
  val toAddr : string -> sock_addr
  val fromAddr : sock_addr -> string

  structure Strm :
  sig
    val socket : unit -> 'mode stream_sock
    val socketPair : unit -> 'mode stream_sock * 'mode stream_sock
  end

  structure DGrm :
  sig
    val socket : unit -> dgram_sock
    val socketPair : unit -> dgram_sock * dgram_sock
  end
end

structure GenericSock : GENERIC_SOCK =
struct
  val socket' = Sockets.make
  val socketPair' = Sockets.makePair
  fun socket (family, kind) = socket' (family, kind, 0)
  fun socketPair (family, kind) = socketPair' (family, kind, 0)
end

structure INetSock : INET_SOCK =
struct
  open Sockets

  datatype inet = INET
  type 'sock_type sock = (inet, 'sock_type) Socket.sock
  type 'mode stream_sock = 'mode Socket.stream sock
  type dgram_sock = Socket.dgram sock
  type sock_addr = inet Socket.sock_addr

  val inetAF = Inet

  fun toAddr (HOST host, port) =
    if port < 0 orelse port > 65535 then refuse "inval"
    else ADDRESS (Inet, host ^ ":" ^ Int.toString port)

  fun fromAddr (ADDRESS (_, text)) =
    case String.fields (fn c => c = #":") text of
      [host, port] => (HOST host, getOpt (Int.fromString port, 0))
    | _ => refuse "afnosupport"

  fun any port = toAddr (HOST "0.0.0.0", port)

  structure UDP =
  struct
    fun socket' protocol = make (Inet, Datagram, protocol)
    fun socket () = socket' 0
  end

  structure TCP =
  struct
    fun socket' protocol = make (Inet, Stream, protocol)
    fun socket () = socket' 0
    fun getNODELAY socket = getFlag "NODELAY" socket
    fun setNODELAY request = setFlag "NODELAY" request
  end
end

structure UnixSock : UNIX_SOCK =
struct
  open Sockets

  datatype unix = UNIX
  type 'sock_type sock = (unix, 'sock_type) Socket.sock
  type 'mode stream_sock = 'mode Socket.stream sock
  type dgram_sock = Socket.dgram sock
  type sock_addr = unix Socket.sock_addr

  val unixAF = Unix
  fun toAddr path = ADDRESS (Unix, path)
  fun fromAddr (ADDRESS (_, path)) = path

  structure Strm =
  struct
    fun socket () = make (Unix, Stream, 0)
    fun socketPair () = makePair (Unix, Stream, 0)
  end

  structure DGrm =
  struct
    fun socket () = System.unsupported (Primitive.process_lacks "UnixSock.DGrm.socket")
    fun socketPair () = System.unsupported (Primitive.process_lacks "UnixSock.DGrm.socketPair")
  end
end
