(* Closures that read `Late` pass through Basis functions that never call them. *)
structure rec Early :> sig val all : (unit -> int) list end = struct
  fun later n () = Late.value + n
  val three = List.tabulate (3, later)
  val array = Array.tabulate (3, later)
  val () = Array.modify (fn f => fn () => f () + 1) array
  val () = Array.copy {src = Array.fromList three, dst = array, di = 0}
  val vector = Vector.concat [Vector.map later (Vector.fromList [1, 2]), Array.vector array]
  val named = ListPair.zip (["a", "b", "c"], three)
  val () = print (String.concatWith " " (map #1 named) ^ "\n")
  val () = TextIO.output (TextIO.stdOut, Int.toString (Vector.length vector) ^ "\n")
  val (first, rest) = List.partition (fn (name, _) => name = "a") named
  val nested = map (map later) [[1], [2, 3]]
  val composed = foldl (op o) (fn n => n) [fn n => n + Late.value, fn n => n * 2]
  val found = Option.map #2 (List.find (fn (name, _) => name = "b") rest)
  val all =
    List.concat
      [ map #2 (rev first)
      , List.take (List.concat nested, 2)
      , Vector.foldr op:: [] vector
      , [fn () => composed 1, valOf found, List.last three, List.nth (three, 1)]
      ]
end
and Late :> sig val value : int end = struct val value = 10 end

val () = print (String.concatWith " " (map (fn f => Int.toString (f ())) Early.all) ^ "\n")
