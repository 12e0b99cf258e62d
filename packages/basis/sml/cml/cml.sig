signature CML =
sig
  type thread_id
  type 'a chan
  type 'a event

  val version : {system : string, version_id : int list, date : string}
  val banner : string

  val spawn : (unit -> unit) -> thread_id
  val spawnc : ('a -> unit) -> 'a -> thread_id
  val yield : unit -> unit
  val exit : unit -> 'a
  val joinEvt : thread_id -> unit event
  val getTid : unit -> thread_id
  val sameTid : thread_id * thread_id -> bool
  val compareTid : thread_id * thread_id -> order
  val hashTid : thread_id -> word
  val tidToString : thread_id -> string
  val newThreadFlag : unit -> {getFn : unit -> bool, setFn : bool -> unit}
  val newThreadProp :
    (unit -> 'a)
    -> {clrFn : unit -> unit, getFn : unit -> 'a, peekFn : unit -> 'a option, setFn : 'a -> unit}

  val channel : unit -> 'a chan
  val sameChannel : 'a chan * 'a chan -> bool
  val send : 'a chan * 'a -> unit
  val recv : 'a chan -> 'a
  val sendEvt : 'a chan * 'a -> unit event
  val recvEvt : 'a chan -> 'a event
  val sendPoll : 'a chan * 'a -> bool
  val recvPoll : 'a chan -> 'a option

  val never : 'a event
  val alwaysEvt : 'a -> 'a event
  val wrap : 'a event * ('a -> 'b) -> 'b event
  val wrapHandler : 'a event * (exn -> 'a) -> 'a event
  val guard : (unit -> 'a event) -> 'a event
  val withNack : (unit event -> 'a event) -> 'a event
  val choose : 'a event list -> 'a event
  val sync : 'a event -> 'a
  val select : 'a event list -> 'a

  val timeOutEvt : Time.time -> unit event
  val atTimeEvt : Time.time -> unit event
end

signature RUN_CML =
sig
  val isRunning : unit -> bool

  (* Runs a first thread, with the given time slice, until `shutdown`. It gives `failure` if no
     thread can go on. *)
  val doit : (unit -> unit) * Time.time option -> OS.Process.status
  val shutdown : OS.Process.status -> 'a
end
