(* Waiting for JavaScript's events, in direct style. *)
structure Await =
struct
  structure P = Primitive

  fun callback action = P.js_function (fn arguments => (action arguments : unit; P.js_undefined ()))

  fun resumeUnlessGivenUp paused () = if P.stack_isGivenUp paused then () else Stack.resume paused

  (* Leaves to the event loop, once `register` has been given the way back. The watchers are this
     computation's, so they must not stop a callback that runs meanwhile. *)
  fun suspendAll register =
    let
      val watchers = !Interrupts.watchers before Interrupts.watchers := []
    in
      Stack.pause (fn paused => (register (resumeUnlessGivenUp paused) : unit; P.stack_leave ()));
      Interrupts.watchers := watchers
    end

  fun host (name, arguments) =
    let
      val array = P.js_newArray ()
    in
      List.app (fn argument => P.js_push (array, argument)) arguments;
      P.js_call (P.js_findMethod (P.js_global (), name), P.js_undefined (), array)
    end

  (* A host's timer holds 31 bits of milliseconds. *)
  fun milliseconds time = P.real_toJs (Real.min (1000.0 * Time.toReal time, 2147483647.0))

  fun serveEvents limit =
    suspendAll (fn resume =>
      let
        val (timer, isStopped) = (ref NONE, ref false)
        fun clearTimer running = ignore (host ("clearTimeout", [running]))
        fun stop start () =
          if !isStopped then () else (isStopped := true; Option.app clearTimer (!timer); start ())
        fun resumeSoon () = ignore (host ("queueMicrotask", [callback (fn _ => resume ())]))
        fun startTimer time =
          host ("setTimeout", [callback (fn _ => stop resume ()), milliseconds time])
      in
        Scheduling.stopServing := stop resumeSoon;
        timer := Option.map startTimer limit
      end)

  fun suspend register =
    (if P.stack_mayLeave () then ()
     else raise Fail "Js.await would cross the frame of a JavaScript function that needs a result";
     case Scheduling.current () of
       NONE => suspendAll register
     | SOME scheduler => (Scheduling.serveEvents := serveEvents; #suspend scheduler register))

  (* Returns when JavaScript's promise is fulfilled, and raises what it is rejected with. *)
  fun settled promise =
    let
      val failure = ref NONE
      fun note arguments =
        failure := SOME (P.exn_ofJs (P.js_item (arguments, 0), P.place_named "Js.await"))
      fun register wake =
        ignore
          (P.js_then
             (promise,
              callback (fn _ => wake ()),
              callback (fn arguments => (note arguments; wake ()))))
    in
      suspend register;
      Option.app (fn raised => raise raised) (!failure)
    end
end
