(* JavaScript cannot interrupt a running function, so each signal keeps its default action. *)
structure Signals :>
sig
  eqtype signal

  datatype sig_action =
    IGNORE
  | DEFAULT
  | HANDLER of signal * int * unit SMLofNJ.Cont.cont -> unit SMLofNJ.Cont.cont
  datatype sigmask = MASKALL | MASK of signal list

  val sigINT : signal
  val sigALRM : signal
  val sigTERM : signal
  val sigGC : signal
  val listSignals : unit -> signal list
  val toString : signal -> string
  val fromString : string -> signal option

  val inqHandler : signal -> sig_action
  val setHandler : signal * sig_action -> sig_action
  val overrideHandler : signal * sig_action -> sig_action
  val masked : unit -> sigmask
  val maskSignals : sigmask -> unit
  val unmaskSignals : sigmask -> unit
  val pause : unit -> unit
end =
struct
  type signal = string

  datatype sig_action =
    IGNORE
  | DEFAULT
  | HANDLER of signal * int * unit SMLofNJ.Cont.cont -> unit SMLofNJ.Cont.cont
  datatype sigmask = MASKALL | MASK of signal list

  val (sigINT, sigALRM, sigTERM, sigGC) = ("INT", "ALRM", "TERM", "GC")
  fun listSignals () = [sigINT, sigALRM, sigTERM, sigGC]
  fun toString signal = signal
  fun fromString name = List.find (fn signal => signal = name) (listSignals ())

  fun inqHandler _ = DEFAULT

  fun setHandler (_, DEFAULT) = DEFAULT
    | setHandler _ = System.unsupported "Signals.setHandler"

  val overrideHandler = setHandler
  fun masked () = MASK []
  fun maskSignals _ = System.unsupported "Signals.maskSignals"
  fun unmaskSignals _ = ()
  fun pause () = System.unsupported "Signals.pause"
end
