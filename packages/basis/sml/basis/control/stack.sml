(* Setting the running computation aside, to go on with it once. *)
structure Stack =
struct
  type paused = Primitive.continuation

  fun refuseIfNested operation =
    if Primitive.stack_isNested () then
      raise Fail (operation ^ " would cross the frame of a JavaScript function")
    else ()

  (* `leave` is to go on with another computation. `pause` returns when this one is resumed. *)
  fun pause (leave : paused -> unit) = Primitive.stack_pause leave

  fun resume (paused : paused) : unit = Primitive.stack_enter paused

  (* A computation that has not begun, and has nothing under it. *)
  fun fresh (body : unit -> unit) : paused = Primitive.stack_fresh body

  fun start body = resume (fresh body)

  (* The value of a call that has gone on with another computation. *)
  fun abandoned () = raise Fail "a computation went on after it was dropped"
end
