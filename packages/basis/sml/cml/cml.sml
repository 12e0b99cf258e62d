structure CML :> CML where type 'a event = 'a Event.event =
struct
  open Thread Channel Event

  val version = {system = "Concurrent ML for Knot", version_id = [1, 0], date = "December 2026"}
  val banner = #system version ^ ", version 1.0, " ^ #date version
end

structure RunCML :> RUN_CML =
struct
  val isRunning = Scheduler.isRunning
  val defaultSlice = Time.fromMilliseconds 20

  fun doit (main, slice) =
    Scheduler.start
      (fn () => Thread.taskFor (Scheduler.newThread (), main), getOpt (slice, defaultSlice))

  fun shutdown status =
    (ignore (Scheduler.self ());
     Stack.refuseIfNested "RunCML.shutdown";
     Scheduler.shutdown status;
     Stack.abandoned ())
end

signature MAILBOX =
sig
  type 'a mbox

  val mailbox : unit -> 'a mbox
  val sameMailbox : 'a mbox * 'a mbox -> bool
  val send : 'a mbox * 'a -> unit
  val recv : 'a mbox -> 'a
  val recvEvt : 'a mbox -> 'a CML.event
  val recvPoll : 'a mbox -> 'a option
end

structure Mailbox :> MAILBOX = Mailbox

signature SYNC_VAR =
sig
  type 'a ivar
  type 'a mvar

  (* Raised by putting into a variable that is full. *)
  exception Put

  val iVar : unit -> 'a ivar
  val iPut : 'a ivar * 'a -> unit
  val iGet : 'a ivar -> 'a
  val iGetEvt : 'a ivar -> 'a CML.event
  val iGetPoll : 'a ivar -> 'a option
  val sameIVar : 'a ivar * 'a ivar -> bool

  val mVar : unit -> 'a mvar
  val mVarInit : 'a -> 'a mvar
  val mPut : 'a mvar * 'a -> unit
  val mTake : 'a mvar -> 'a
  val mTakeEvt : 'a mvar -> 'a CML.event
  val mTakePoll : 'a mvar -> 'a option
  val mGet : 'a mvar -> 'a
  val mGetEvt : 'a mvar -> 'a CML.event
  val mGetPoll : 'a mvar -> 'a option
  val mSwap : 'a mvar * 'a -> 'a
  val mSwapEvt : 'a mvar * 'a -> 'a CML.event
  val sameMVar : 'a mvar * 'a mvar -> bool
end

structure SyncVar :> SYNC_VAR = SyncVar
