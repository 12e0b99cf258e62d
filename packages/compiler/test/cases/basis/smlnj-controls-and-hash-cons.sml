fun say words = print (String.concatWith " " words ^ "\n")

val level = ref 1
val levelControl = Controls.control {name = "level", pri = [2], obscurity = 0, help = "", ctl = level}
val traceControl = Controls.genControl {name = "trace", pri = [1], obscurity = 5, help = "", default = false}

val (top, inner) = (ControlRegistry.new {help = "all"}, ControlRegistry.new {help = "optimiser"})
val () = app (fn control => ControlRegistry.register inner {ctl = control, envName = NONE})
  [Controls.stringControl ControlUtil.Cvt.int levelControl, Controls.stringControl ControlUtil.Cvt.bool traceControl]
val () = ControlRegistry.nest top {prefix = SOME "opt", pri = [], obscurity = 0, reg = inner}

val found = valOf (ControlRegistry.control top ["opt", "level"])
val restore = Controls.save'restore found
val () = Controls.set (found, "3")
val () = say [Int.toString (!level), (restore (); Controls.get found), ControlUtil.EnvName.toUpper "K_" "opt-level"]
val () = Controls.set (found, "high") handle Controls.ValueSyntax {tyName, ctlName, value} => say [tyName, ctlName, value]

fun names (ControlRegistry.RTree {path, ctls, subregs, ...}) =
  map (fn {ctl, info = _} => String.concatWith "." (path @ [Controls.name ctl])) ctls @ List.concat (map names subregs)
val () = app (fn limit => say (names (ControlRegistry.controls (top, limit)))) [NONE, SOME 5]

datatype term = Leaf of HashConsString.obj | Pair of term HashCons.obj * term HashCons.obj
fun eq (Leaf a, Leaf b) = HashCons.same (a, b)
  | eq (Pair (a, b), Pair (c, d)) = HashCons.same (a, c) andalso HashCons.same (b, d)
  | eq _ = false
val table = HashCons.new {eq = eq}
val leaf = HashCons.cons1 table (0w1, Leaf) o HashConsString.mk
val pair = HashCons.cons2 table (0w2, Pair)

val terms = [pair (leaf "x", leaf "y"), pair (leaf "y", leaf "x"), pair (leaf "x", leaf "y"), leaf "x"]
val set = HashConsSet.fromList terms
val counts = foldl (fn (term, counts) => HashConsMap.insertWith op + (counts, term, 1)) HashConsMap.empty terms
val () = say (map Int.toString
  [HashConsSet.numItems set, HashConsSet.numItems (HashConsSet.difference (set, HashConsSet.singleton (leaf "x"))),
   HashConsMap.lookup (counts, hd terms)])
