fun f (x, y) =
  case x of
    SOME a =>
      case y of
        [] => a
      | _ => 0
  | NONE => 1
