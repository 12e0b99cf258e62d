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
  fun listSignals () = [sigINT, sigALRM, sigTERM, sigGC, "HUP", "QUIT", "USR1", "USR2", "CHLD"]
  fun toString signal = signal
  fun fromString name = List.find (fn signal => signal = name) (listSignals ())

  (* The collector's signal is none of the system's, and never comes. *)
  fun ofSystem signal =
    if signal = sigGC then NONE
    else SOME (PosixTypes.SIGNAL (Primitive.process_signal ("SIG" ^ signal)))

  val actions : (signal * sig_action) list ref = ref []

  fun inqHandler signal =
    getOpt (Option.map #2 (List.find (fn (other, _) => other = signal) (!actions)), DEFAULT)

  fun handlerFor (_, IGNORE) = MLtonSignal.Handler.ignore
    | handlerFor (_, DEFAULT) = MLtonSignal.Handler.default
    | handlerFor (signal, HANDLER choose) =
        MLtonSignal.unguarded (fn () =>
          SMLofNJ.Cont.callcc (fn interrupted =>
            SMLofNJ.Cont.throw (Interrupts.holding (fn () => choose (signal, 1, interrupted))) ()))

  fun setHandler (signal, action) =
    let
      fun install number = MLtonSignal.setHandler (number, handlerFor (signal, action))
    in
      inqHandler signal
      before (Option.app install (ofSystem signal);
              actions :=
                (signal, action) :: List.filter (fn (other, _) => other <> signal) (!actions))
    end

  fun overrideHandler (signal, action) =
    case inqHandler signal of
      IGNORE => IGNORE
    | _ => setHandler (signal, action)

  (* Masks nest, so a signal is here once for each time that it has been masked. *)
  val masks : signal list ref = ref []

  fun signalsOf MASKALL = listSignals ()
    | signalsOf (MASK signals) = signals

  fun masked () =
    let
      fun isMasked signal = List.exists (fn other => other = signal) (!masks)
      val (blocked, free) = List.partition isMasked (listSignals ())
    in
      if null free then MASKALL else MASK blocked
    end

  fun setMasks signals =
    let
      open MLtonSignal.Mask
    in
      masks := signals;
      setBlocked (some (List.mapPartial ofSystem signals))
    end

  fun removeOne (_, []) = []
    | removeOne (signal : signal, first :: rest) =
        if first = signal then rest else first :: removeOne (signal, rest)

  fun maskSignals mask = setMasks (signalsOf mask @ !masks)
  fun unmaskSignals mask = setMasks (foldl removeOne (!masks) (signalsOf mask))
  val pause = Interrupts.pause
end
