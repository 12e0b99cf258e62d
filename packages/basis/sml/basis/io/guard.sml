structure Guard =
struct
  fun fail (name, function) cause = raise IO.Io {name = name, function = function, cause = cause}

  (* Reports a failure of a lower layer, unless that layer has already done so. *)
  fun wrap _ (failure as IO.Io _) = raise failure
    | wrap place cause = fail place cause

  (* Makes an operation of a reader or writer fail once that is closed. *)
  fun whileOpen closed operation argument =
    if !closed then raise IO.ClosedStream else operation argument

  fun supported (SOME operation, _) = operation
    | supported (NONE, absence) = raise absence
end
