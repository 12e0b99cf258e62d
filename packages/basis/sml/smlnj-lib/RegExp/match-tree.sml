signature MATCH_TREE =
sig
  datatype 'a match_tree = Match of 'a * 'a match_tree list

  val root : 'a match_tree -> 'a

  (* Nodes are numbered in preorder from 0, and `num` does not count the root. *)
  val nth : 'a match_tree * int -> 'a
  val num : 'a match_tree -> int

  val map : ('a -> 'b) -> 'a match_tree -> 'b match_tree
  val app : ('a -> unit) -> 'a match_tree -> unit
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a match_tree -> 'b
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a match_tree -> 'b
  val find : ('a -> bool) -> 'a match_tree -> 'a option
end

structure MatchTree : MATCH_TREE =
struct
  datatype 'a match_tree = Match of 'a * 'a match_tree list

  fun root (Match (label, _)) = label
  fun preorder (Match (label, children)) = label :: List.concatMap preorder children
  fun nth (tree, index) = List.nth (preorder tree, index)
  fun num tree = length (preorder tree) - 1
  fun map f (Match (label, children)) = Match (f label, List.map (map f) children)
  fun app f tree = List.app f (preorder tree)
  fun foldl f initial tree = List.foldl f initial (preorder tree)
  fun foldr f initial tree = List.foldr f initial (preorder tree)
  fun find test tree = List.find test (preorder tree)
end
