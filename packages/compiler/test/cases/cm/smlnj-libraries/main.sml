structure Main =
struct
  val stream = TextIOPP.openOut {dst = TextIO.stdOut, wid = 40}
  val () = TextIOPP.string stream (ControlUtil.EnvName.toUpper "" (HashCons.node (HashConsString.mk "groups ")))
  val () = TextIOPP.closeStream stream
  val () = JSONPrinter.print (TextIO.stdOut, JSON.INT (Int.toLarge (MatchTree.num (MatchTree.Match ((), [])))))
end
