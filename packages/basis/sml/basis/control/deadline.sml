structure Deadline =
struct
  (* NONE if the time runs out first. No handler inside `compute` can see that. *)
  fun within (time, compute) =
    let
      val () = (Stack.refuseIfNested "a time limit"; Interrupts.enable ())
      val wasScheduled = Scheduling.isRunning ()
      val watchers =
        case Scheduling.current () of
          SOME {threadWatchers, ...} => threadWatchers ()
        | NONE => Interrupts.watchers
      val outer = !watchers
      val left = Interrupts.countdown time
      val outcome = ref (fn () => NONE)

      fun run caller =
        let
          (* A scheduler that `compute` has started ends with it. *)
          fun finish () =
            (watchers := outer;
             if wasScheduled then () else Scheduling.forget ();
             Stack.resume caller)
          fun watch () =
            if left () = Time.zeroTime andalso not (Primitive.stack_isNested ()) then finish ()
            else ()
          fun attempt () =
            let val result = compute () in fn () => SOME result end
            handle failure => fn () => raise failure
        in
          watchers := watch :: outer;
          Stack.start (fn () => (outcome := attempt (); finish ()))
        end
    in
      Stack.pause run;
      !outcome ()
    end
end
