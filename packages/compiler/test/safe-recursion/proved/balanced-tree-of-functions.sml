(* Rebalancing builds nodes in many places, so following it takes more than the usual budget. *)
datatype colour = Red | Black
datatype 'a tree = Empty | Node of colour * 'a tree * (string * 'a) * 'a tree

fun rotated (a, x, b, y, c, z, d) = Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))

fun balance (Black, Node (Red, Node (Red, a, x, b), y, c), z, d) = rotated (a, x, b, y, c, z, d)
  | balance (Black, Node (Red, a, x, Node (Red, b, y, c)), z, d) = rotated (a, x, b, y, c, z, d)
  | balance (Black, a, x, Node (Red, Node (Red, b, y, c), z, d)) = rotated (a, x, b, y, c, z, d)
  | balance (Black, a, x, Node (Red, b, y, Node (Red, c, z, d))) = rotated (a, x, b, y, c, z, d)
  | balance parts = Node parts

fun insert (entry as (key, _), tree) =
  let
    fun into Empty = Node (Red, Empty, entry, Empty)
      | into (Node (colour, left, here as (other, _), right)) =
          if key < other then balance (colour, into left, here, right)
          else balance (colour, left, here, into right)
  in
    case into tree of
      Node (_, left, root, right) => Node (Black, left, root, right)
    | Empty => Empty
  end

structure rec Commands : sig val table : (int -> int) tree end =
  struct
    val table = foldl insert Empty [("double", fn x => Maths.double x), ("same", fn x => x)]
  end
and Maths : sig val double : int -> int end = struct fun double x = 2 * x end
