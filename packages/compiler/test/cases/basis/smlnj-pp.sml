structure PP = TextIOPP

fun render width write =
  let val stream = PP.openOut {dst = TextIO.stdOut, wid = width}
  in write stream; PP.closeStream stream; print "\n"
  end

fun words stream text =
  case String.tokens Char.isSpace text of
    first :: rest => (PP.string stream first; app (fn w => (PP.space stream 1; PP.string stream w)) rest)
  | [] => ()

fun call openBox stream =
  (PP.openHBox stream; PP.string stream "call ";
   openBox stream; words stream "alpha beta gamma delta epsilon"; PP.closeBox stream;
   PP.closeBox stream)

val () = render 20 (call PP.openHBox)
val () = render 60 (call (fn s => PP.openVBox s (PP.Abs 2)))
val () = render 60 (call (fn s => PP.openHVBox s (PP.Rel 0)))
val () = render 20 (call (fn s => PP.openHVBox s (PP.Rel 0)))
val () = render 20 (call (fn s => PP.openHOVBox s (PP.Rel 1)))

structure D = PPDescFn (PP)
fun block body =
  D.hvBox (PP.Rel 0, [D.string "let", D.break {nsp = 1, offset = 2}, body, D.space 1, D.string "end"])
val () = render 24 (fn stream => D.description (stream, block (block (block (D.string "value")))))
