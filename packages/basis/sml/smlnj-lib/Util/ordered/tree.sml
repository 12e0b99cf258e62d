(* Weight-balanced trees (Adams, "Efficient sets: a balancing act"), with the parameters 3 and 2
   that Hirai and Yamamoto prove right in "Balancing weight-balanced trees". Every ordered map and
   set of this library is one. This part needs no order on keys. Traversals go in that order. *)
structure Tree =
struct
  datatype ('key, 'value) tree =
      Leaf
    | Node of int * ('key, 'value) tree * 'key * 'value * ('key, 'value) tree

  fun size Leaf = 0
    | size (Node (count, _, _, _, _)) = count

  fun node (left, key, value, right) = Node (size left + size right + 1, left, key, value, right)
  fun outweighs (ratio, heavy, light) = size heavy + 1 > ratio * (size light + 1)
  fun needsDoubleRotation (inner, outer) = size inner + 1 >= 2 * (size outer + 1)

  fun rotateLeft (a, k1, v1, Node (_, inner, k3, v3, outer)) =
        (case (needsDoubleRotation (inner, outer), inner) of
           (true, Node (_, b, k2, v2, c)) =>
             node (node (a, k1, v1, b), k2, v2, node (c, k3, v3, outer))
         | _ => node (node (a, k1, v1, inner), k3, v3, outer))
    | rotateLeft parts = node parts

  fun rotateRight (Node (_, outer, k1, v1, inner), k3, v3, d) =
        (case (needsDoubleRotation (inner, outer), inner) of
           (true, Node (_, b, k2, v2, c)) =>
             node (node (outer, k1, v1, b), k2, v2, node (c, k3, v3, d))
         | _ => node (outer, k1, v1, node (inner, k3, v3, d)))
    | rotateRight parts = node parts

  (* For subtrees that were in balance before one of them changed a little. *)
  fun balance (left, key, value, right) =
    if outweighs (3, right, left) then rotateLeft (left, key, value, right)
    else if outweighs (3, left, right) then rotateRight (left, key, value, right)
    else node (left, key, value, right)

  (* For subtrees of any sizes. *)
  fun join (left, key, value, right) =
    case (outweighs (3, left, right), left, outweighs (3, right, left), right) of
      (true, Node (_, a, k, v, b), _, _) => balance (a, k, v, join (b, key, value, right))
    | (_, _, true, Node (_, a, k, v, b)) => balance (join (left, key, value, a), k, v, b)
    | _ => node (left, key, value, right)

  fun least Leaf = NONE
    | least (Node (_, Leaf, key, value, _)) = SOME (key, value)
    | least (Node (_, left, _, _, _)) = least left

  fun greatest Leaf = NONE
    | greatest (Node (_, _, key, value, Leaf)) = SOME (key, value)
    | greatest (Node (_, _, _, _, right)) = greatest right

  fun removeLeast Leaf = Leaf
    | removeLeast (Node (_, Leaf, _, _, right)) = right
    | removeLeast (Node (_, left, key, value, right)) =
        balance (removeLeast left, key, value, right)

  fun append (left, right) =
    case least right of
      SOME (key, value) => join (left, key, value, removeLeast right)
    | NONE => left

  fun joinOptional (left, key, SOME value, right) = join (left, key, value, right)
    | joinOptional (left, _, NONE, right) = append (left, right)

  fun foldli _ result Leaf = result
    | foldli f result (Node (_, left, key, value, right)) =
        foldli f (f (key, value, foldli f result left)) right

  fun foldri _ result Leaf = result
    | foldri f result (Node (_, left, key, value, right)) =
        foldri f (f (key, value, foldri f result right)) left

  fun mapi _ Leaf = Leaf
    | mapi f (Node (count, left, key, value, right)) =
        Node (count, mapi f left, key, f (key, value), mapi f right)

  fun mapPartiali _ Leaf = Leaf
    | mapPartiali f (Node (_, left, key, value, right)) =
        joinOptional (mapPartiali f left, key, f (key, value), mapPartiali f right)

  fun findi _ Leaf = NONE
    | findi test (Node (_, left, key, value, right)) =
        case findi test left of
          NONE => if test (key, value) then SOME (key, value) else findi test right
        | found => found
end
