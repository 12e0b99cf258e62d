(* The additions of 2015. *)
fun say text = print (text ^ "\n")
fun numbers items = say (String.concatWithMap " " Int.toString items)
fun countDown n = if n = 0 then NONE else SOME (n, n - 1)
val () = numbers (List.unfoldl countDown 3 @ List.unfoldr countDown 3)
val () = numbers (List.mapi op * [5, 6, 7] @ List.revMapPartial (Option.filter (fn n => n > 5)) [5, 6, 7])
val () = numbers (List.foldri (fn (i, x, rest) => i :: x :: rest) [] [8, 9] @ List.update ([1, 2], 1, 0))
val () = numbers [List.reduce op - 0 [1, 2, 4], List.sub ([4, 5], 1), #1 (valOf (List.findi (fn (_, x) => x = 5) [4, 5]))]
val () = numbers (ListPair.mapi (fn (i, a, b) => i + a * b) ([1, 2, 3], [4, 5]))
val () = say ((ignore (ListPair.mapiEq #1 ([1], [])); "no") handle ListPair.UnequalLengths => "unequal")
val () = numbers (Vector.toList (Vector.prepend (0, Vector.append (Array.toVector (Array.fromVector (vector [1])), 2))))
val () = say (String.rev "abc" ^ String.implodeRev [#"d", #"e"] ^ CharVector.append ("f", #"g"))
val () = numbers (op @ (Either.partition [Either.INR 1, Either.INL 2, Either.mapRight (Fn.repeat 3 (Fn.curry op * 2)) (Either.INR 1)]))
val () = let val (a, b) = (ref 1, ref 2) in Ref.swap (a, b); Ref.modify ~ a; numbers [!a, Ref.exchange (b, 0), !b] end
val buffer = CharBuffer.new 1
val () = (CharBuffer.add1 (buffer, #"x"); CharBuffer.addVec (buffer, "yz"); say (CharBuffer.contents buffer))
val () = numbers [Word.popCount 0wxF0F, Word64.popCount (Word64.notb 0w0), Word5.popCount 0w0]
val digits = ArraySlice.full (Array.tabulate (5, fn i => i))
val () = numbers (ArraySlice.foldr op :: [] (ArraySlice.trimr 1 (ArraySlice.triml 2 digits)))
val () = numbers (Vector.toList (#1 (valOf (ArraySlice.getVec (digits, 2)))))
val () = numbers [VectorSlice.length (VectorSlice.triml 9 (VectorSlice.full (vector [1])))]
val (count, name) : int Universal.tag * string Universal.tag = (Universal.tag (), Universal.tag ())
val () = numbers (map (Universal.tagProject count)
  (List.filter (Universal.tagIs count) [Universal.tagInject name "a", Universal.tagInject count 7]))
val () = numbers [round (Math.tau / Math.pi), SML90.ord "a", SML90.ord "" handle SML90.Ord => 0]

(* An addition hides nothing, and the plain signatures stay as they were. *)
local open Array List String in val () = numbers (rev [1, 2] @ mapi #1 [0]) end
fun update () = say "mine"
structure Opened = struct open List val () = update () end
signature MINE = sig include LIST val foldli : int end
