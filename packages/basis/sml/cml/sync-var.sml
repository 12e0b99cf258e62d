(* An I-variable is an M-variable that nobody takes from. *)
structure SyncVar =
struct
  exception Put

  (* A waiter is given the value, and says what the variable holds afterwards. *)
  datatype 'a mvar = Variable of {contents : 'a option ref, waiters : ('a -> 'a option) Waiters.t}
  type 'a ivar = 'a mvar

  fun mVar () = Variable {contents = ref NONE, waiters = Waiters.new ()}
  fun mVarInit value = Variable {contents = ref (SOME value), waiters = Waiters.new ()}
  fun sameMVar (Variable one, Variable other) = #contents one = #contents other

  (* Serves waiters until one of them empties the variable. Gives their tasks, last first. *)
  fun serve (variable as Variable {contents, waiters}, served) =
    case Option.mapPartial (fn _ => Waiters.claim waiters) (!contents) of
      NONE => served
    | SOME (task, use) => (contents := use (valOf (!contents)); serve (variable, task :: served))

  fun mPut (variable as Variable {contents, ...}, value) =
    if isSome (!contents) then raise Put
    else
      case (contents := SOME value; rev (serve (variable, []))) of
        [] => ()
      | first :: others => (List.app Scheduler.enqueue others; Scheduler.handOver first)

  (* Each way to read a variable leaves something else in it. *)
  fun poll leave (Variable {contents, ...}) =
    !contents before Option.app (fn value => contents := leave value) (!contents)

  fun wait leave (Variable {waiters, ...}) (blocked, deliver) =
    Waiters.add (waiters, blocked, fn value => (deliver value : unit; leave value))

  fun read leave variable =
    case poll leave variable of
      SOME value => value
    | NONE => Event.waitFor (wait leave variable)

  fun event leave (variable as Variable {contents, ...}) =
    Event.simple
      {isReady = fn () => isSome (!contents),
       take = fn () => read leave variable,
       wait = wait leave variable}

  fun nothing _ = NONE

  fun mTake variable = read nothing variable
  fun mTakeEvt variable = event nothing variable
  fun mTakePoll variable = poll nothing variable
  fun mGet variable = read SOME variable
  fun mGetEvt variable = event SOME variable
  fun mGetPoll variable = poll SOME variable
  fun mSwap (variable, next) = read (fn _ => SOME next) variable
  fun mSwapEvt (variable, next) = event (fn _ => SOME next) variable

  val iVar = mVar
  val iPut = mPut
  val iGet = mGet
  val iGetEvt = mGetEvt
  val iGetPoll = mGetPoll
  val sameIVar = sameMVar
end
