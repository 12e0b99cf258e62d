(* Runs on a small stack. Each line shows that the whole input was dealt with. *)
val n = 100000
val xs = List.tabulate (n, fn i => i)
val both = (xs, xs)
val text = CharVector.tabulate (n, fn i => if i mod 2 = 0 then #"7" else #" ")
val words = map Int.toString xs
fun yes _ = true
fun cons (x, _, rest) = x :: rest

val sizes =
  [length (xs @ []), length (map ~ xs), length (foldr op :: [] xs), length (List.take (xs, n)),
   length (List.concat (map (fn x => [x]) xs)), length (List.concat [xs, []]),
   length (List.filter yes xs),
   length (List.mapPartial SOME xs), length (#1 (List.partition yes xs)),
   length (ListPair.zipEq both),
   length (ListPair.map op + both), length (#2 (ListPair.unzip (ListPair.zip both))),
   length (ListPair.foldr cons [] both), length (ListPair.foldrEq cons [] both),
   Vector.length (Vector.concat (map (fn x => vector [x]) xs)),
   length (Array.foldr op :: [] (Array.fromList xs)),
   Array2.nRows (Array2.fromList (map (fn x => [x]) xs)),
   Word8Vector.length (Word8Vector.fromList (map Word8.fromInt xs)),
   size (implode (explode text)), size (String.translate str text),
   size (valOf (String.fromString text)),
   2 * length (String.tokens Char.isSpace text), length (Substring.explode (Substring.full text)),
   length (String.fields Char.isSpace (String.concatWith " " words)),
   size (concat (map (fn _ => "x") xs)),
   size (Substring.concat (map (fn _ => Substring.full "x") xs)),
   length (#arcs (OS.Path.fromString (OS.Path.mkCanonical (String.concatWith "/" words)))),
   length (#digits (valOf (IEEEReal.fromString (String.map (fn _ => #"7") text)))),
   size (TextIO.inputAll (TextIO.openString text)),
   length (ListMergeSort.uniqueSort Int.compare (rev xs)),
   length (IntRedBlackSet.toList (IntRedBlackSet.fromList xs)),
   Fifo.length (Fifo.delete (foldl (fn (x, q) => Fifo.enqueue (q, x)) Fifo.empty xs,
                             fn _ => false))]

val () = say "sizes" (ints (ListMergeSort.uniqueSort Int.compare sizes))
val () = say "equal" (list bool [xs = rev (rev xs), List.collate Int.compare both = EQUAL,
                                 ListPair.allEq op = both])
