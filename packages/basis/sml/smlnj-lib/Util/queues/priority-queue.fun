signature PRIORITY =
sig
  type priority
  type item

  val compare : priority * priority -> order
  val priority : item -> priority
end

signature MONO_PRIORITYQ =
sig
  type item
  type queue

  val empty : queue
  val singleton : item -> queue
  val fromList : item list -> queue
  val insert : item * queue -> queue
  val remove : queue -> item * queue
  val next : queue -> (item * queue) option
  val findAndRemove : queue * (item -> bool) -> (item * queue) option
  val delete : queue * (item -> bool) -> queue
  val merge : queue * queue -> queue
  val numItems : queue -> int
  val isEmpty : queue -> bool
end

(* The greatest priority comes first. The heap is leftist by weight (Cho and Sahni, "Weight biased
   leftist trees and modified skip lists"): no right subtree is larger than its sibling. *)
functor LeftPriorityQFn (P : PRIORITY) :> MONO_PRIORITYQ where type item = P.item =
struct
  type item = P.item
  datatype queue = Leaf | Node of int * item * queue * queue

  val empty = Leaf
  fun singleton item = Node (1, item, Leaf, Leaf)

  fun numItems Leaf = 0
    | numItems (Node (count, _, _, _)) = count

  fun isEmpty queue = numItems queue = 0

  fun node (item, a, b) =
    let
      val count = numItems a + numItems b + 1
    in
      if numItems a >= numItems b then Node (count, item, a, b) else Node (count, item, b, a)
    end

  fun merge (Leaf, other) = other
    | merge (other, Leaf) = other
    | merge (a as Node (_, x, aLeft, aRight), b as Node (_, y, bLeft, bRight)) =
        case P.compare (P.priority x, P.priority y) of
          LESS => node (y, bLeft, merge (a, bRight))
        | _ => node (x, aLeft, merge (aRight, b))

  fun insert (item, queue) = merge (queue, singleton item)
  fun fromList items = foldl insert empty items

  fun next Leaf = NONE
    | next (Node (_, item, left, right)) = SOME (item, merge (left, right))

  fun remove queue =
    case next queue of
      SOME result => result
    | NONE => raise Empty

  fun findAndRemove (queue, wanted) =
    let
      fun search (passed, queue) =
        case next queue of
          NONE => NONE
        | SOME (item, rest) =>
            if wanted item then SOME (item, foldl insert rest passed)
            else search (item :: passed, rest)
    in
      search ([], queue)
    end

  fun delete (queue, unwanted) =
    let
      fun sift ([], kept) = kept
        | sift (Leaf :: others, kept) = sift (others, kept)
        | sift (Node (_, item, left, right) :: others, kept) =
            sift (left :: right :: others, if unwanted item then kept else insert (item, kept))
    in
      sift ([queue], empty)
    end
end
