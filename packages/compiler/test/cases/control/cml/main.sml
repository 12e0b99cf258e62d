open CML

fun say words = print (String.concatWith " " words ^ "\n")
fun numbers items = say (map Int.toString items)
fun after milliseconds = timeOutEvt (Time.fromMilliseconds milliseconds)
fun forever action = (action () : unit; forever action)

fun run body =
  let val status = RunCML.doit (fn () => (body (); RunCML.shutdown OS.Process.success), NONE)
  in if OS.Process.isSuccess status then () else say ["deadlock"]
  end

fun sieve () =
  let
    fun stream produce =
      let val out = channel () in spawn (fn () => produce (fn n => send (out, n))); out end
    fun from n put = (put n : unit; from (n + 1) put)
    fun without (p, source) put =
      forever (fn () => let val n = recv source in if n mod p = 0 then () else put n end)
    fun primes (0, _) = []
      | primes (count, source) =
          let val p = recv source in p :: primes (count - 1, stream (without (p, source))) end
  in
    numbers (primes (8, stream (from 2)))
  end

fun choices () =
  let
    val (idle, busy, log) = (channel (), channel (), Mailbox.mailbox ())
    fun offer (name, event) =
      withNack (fn nack => (spawn (fn () => (sync nack; Mailbox.send (log, name))); event))
    val _ = spawn (fn () => (sync (after 2); send (busy, "chosen")))
  in
    say [select [offer ("idle", recvEvt idle), offer ("busy", recvEvt busy), never]];
    say ["refused", Mailbox.recv log, Bool.toString (isSome (Mailbox.recvPoll log))];
    say [select [wrap (after 50000, fn () => "late"), wrap (after 1, fn () => "soon")]];
    say [sync (wrapHandler (wrap (alwaysEvt 0, fn n => Int.toString (1 div n)), exnName))];
    say [Bool.toString (sendPoll (idle, "")), sync (guard (fn () => alwaysEvt "guarded"))]
  end

fun variables () =
  let
    open SyncVar
    val (once, counter) = (iVar (), mVarInit 0)
    fun add () = let val n = mTake counter in yield (); mPut (counter, n + iGet once) end
    val threads = List.tabulate (5, fn _ => spawn add)
  in
    iPut (once, 2);
    app (sync o joinEvt) threads;
    numbers [mSwap (counter, 1), sync (mGetEvt counter), (iPut (once, 0); 0) handle Put => ~1]
  end

fun broadcasts () =
  let
    open Multicast
    val group = mChannel ()
    val early = port group
    val reader = spawn (fn () => numbers [recv early, recv early])
    val () = multicast (group, 1)
    val late = port group
    val () = (multicast (group, 2); multicast (group, 3); sync (joinEvt reader))
    val twin = copy late
  in
    numbers [recv early, recv late, sync (recvEvt late), recv twin]
  end

fun pacing () =
  let
    val (group, sent) = (Multicast.mChannel (), ref 0)
    val port = Multicast.port group
  in
    spawn (fn () => forever (fn () => (sent := !sent + 1; Multicast.multicast (group, ()))));
    Multicast.recv port;
    say [if !sent < 5 then "in step" else "ahead"]
  end

fun calls () =
  let
    val {call, entryEvt} = SimpleRPC.mkRPC_InOut (fn (n, total) => (total + n, total + n))
    fun serve total = serve (sync (entryEvt total))
    val {getFn, setFn, ...} = newThreadProp (fn () => 0)
  in
    setFn 7;
    spawnc serve 0;
    spawn (fn () => setFn 9);
    numbers [call 1, call 2, getFn ()]
  end

(* No thread starves the others: not by looping, by respawning, or by waiting for a reference. *)
fun fairness () =
  let
    val flag = ref false
    fun succeed () = ignore (spawn succeed)
    fun wait () = if !flag then () else wait ()
  in
    spawn (fn () => while true do ());
    succeed ();
    spawn (fn () => (sync (after 1); flag := true));
    wait ();
    say ["fair"]
  end

val () = app run [sieve, choices, variables, broadcasts, pacing, calls, fairness]
val () = run (fn () => recv (channel ()))
val () = ignore (spawn ignore) handle Fail reason => say [reason]
