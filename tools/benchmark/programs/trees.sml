(* Large trees that are built, walked once and dropped. *)
structure Main =
struct
  datatype tree = Leaf | Node of tree * tree
  datatype sum = Number of int | Plus of sum * sum

  fun make 0 = Node (Leaf, Leaf)
    | make depth = Node (make (depth - 1), make (depth - 1))

  fun count Leaf = 0
    | count (Node (left, right)) = 1 + count left + count right

  fun spread (0, seed) = Number (seed mod 10)
    | spread (depth, seed) = Plus (spread (depth - 1, seed + 1), spread (depth - 1, seed + 3))

  fun double (Number n) = Number (2 * n)
    | double (Plus (left, right)) = Plus (double right, double left)

  fun total (Number n) = n
    | total (Plus (left, right)) = total left + total right

  fun repeat (0, _, sum) = sum
    | repeat (times, work, sum) = repeat (times - 1, work, sum + work times)

  fun doit n =
    let
      val kept = make 18
      fun atDepth depth =
        repeat
          (n * Word.toInt (Word.<< (0w1, Word.fromInt (22 - depth))), fn _ => count (make depth), 0)
      val sums = repeat (40 * n, fn seed => total (double (spread (17, seed))), 0)
    in
      print (Int.toString (foldl op + (sums + count kept) (map atDepth [6, 10, 14, 18])) ^ "\n")
    end
end
