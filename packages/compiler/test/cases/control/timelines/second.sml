val () = readers := (fn () => x) :: !readers
val () = callcc (fn k => middles := k :: !middles)
