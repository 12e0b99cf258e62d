structure Deadline =
struct
  (* NONE if the time runs out first. No handler inside `compute` can see that. *)
  fun within (time, compute) =
    let
      val () = (Stack.refuseIfNested "a time limit"; Interrupts.enable ())
      val outer = !Interrupts.watchers
      val left = Interrupts.countdown time
      val outcome = ref (fn () => NONE)

      fun run caller =
        let
          fun finish () = (Interrupts.watchers := outer; Stack.resume caller)
          fun watch () = if left () = Time.zeroTime then finish () else ()
          fun attempt () =
            let val result = compute () in fn () => SOME result end
            handle failure => fn () => raise failure
        in
          Interrupts.watchers := watch :: outer;
          Stack.start (fn () => (outcome := attempt (); finish ()))
        end
    in
      Stack.pause run;
      !outcome ()
    end
end
