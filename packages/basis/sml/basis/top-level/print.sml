fun print text =
  (Primitive.stdout_print text;
   case Primitive.error_take () of
     0 => ()
   | number =>
       raise Errors.Io
         {name = "<stdOut>", function = "print", cause = Errors.ofNumber number})
