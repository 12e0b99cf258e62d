fun print text =
  case Primitive.stdout_print text of
    0 => ()
  | error => raise Errors.Io {name = "<stdOut>", function = "print", cause = Errors.ofNumber error}
