fun say truths = print (String.concatWithMap " " Bool.toString truths ^ "\n")
structure MLton : MLTON = MLton
fun upTo n = List.tabulate (n, fn i => i)

(* What is shared counts once, a cycle ends, and depth takes no stack. *)
datatype node = Node of node option ref
val loop = let val next = ref NONE in next := SOME (Node next); Node next end
val long = upTo 200000
val () =
  say [MLton.size (upTo 2000) = 2 * MLton.size (upTo 1000),
       MLton.size (long, long) < MLton.size long + 100, MLton.size loop > 0, MLton.size 1 = 0,
       MLton.size (Word8Array.array (9000, 0w0)) >= 9000, MLton.sizeAll () > MLton.size long]

val cell = ref 1
val earlier = MLton.hash (cell, "a")
val () = cell := 2
val () =
  say [MLton.hash long = MLton.hash (rev (rev long)), earlier = MLton.hash (cell, "a"),
       MLton.hash (Vector.fromList ["a", "b"])
       = MLton.hash (Vector.map str (Vector.fromList [#"a", #"b"])),
       MLton.hash [1, 2] <> MLton.hash [2, 1], MLton.hash ("a", "b") <> MLton.hash ("b", "a"),
       MLton.hash loop = MLton.hash loop]
