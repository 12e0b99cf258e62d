(* Waiting for JavaScript's events, in direct style. *)
structure Await =
struct
  structure P = Primitive

  fun callback action = P.js_function (fn arguments => (action arguments : unit; P.js_undefined ()))

  (* Leaves to the event loop, once `register` has been given the way back. *)
  fun suspendAll register =
    Stack.pause (fn paused => (register (fn () => Stack.resume paused) : unit; P.stack_leave ()))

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
        val timer = ref NONE
        fun stop start () =
          (Scheduling.stopServing := ignore;
           Option.app (fn running => ignore (host ("clearTimeout", [running]))) (!timer);
           start ())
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
     | SOME suspendThread => (Scheduling.serveEvents := serveEvents; suspendThread register))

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
