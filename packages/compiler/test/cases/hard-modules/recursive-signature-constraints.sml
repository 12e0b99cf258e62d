(* A recursively dependent signature is an ordinary one afterwards: it can be refined and shared. *)
signature PAIR = rec (X) sig
  type first = X.Inner.t list
  structure Inner : sig type t datatype tree = Leaf of t | Node of X.forest end
  type forest = Inner.tree list
  structure Deep : rec (Y) sig type a = Y.b * X.first type b end
  val sample : first
end
structure P :> PAIR where type Inner.t = int = struct
  structure Inner = struct type t = int datatype tree = Leaf of t | Node of tree list end
  type first = int list
  type forest = Inner.tree list
  structure Deep = struct type b = unit type a = b * first end
  val sample = [1, 2]
end
functor Join (structure A : PAIR structure B : PAIR sharing type A.Inner.t = B.Inner.t) = struct
  val all : A.first = A.sample @ B.sample
end
structure J = Join (structure A = P structure B = P)
val () = print (Int.toString (foldl op+ 0 J.all) ^ "\n")
val _ = P.Inner.Leaf 1 = P.Inner.Leaf 1 (* rejected *)

signature EQ = rec (X) sig datatype a = A of X.b datatype b = B of a | Stop end
functor Compare (M : EQ) = struct val yes = M.A M.Stop = M.A M.Stop end
signature NO = rec (X) sig datatype a = A of X.b datatype b = B of a | Fun of int -> int end
functor Refuse (M : NO) = struct fun no (a : M.a) = a = a end (* rejected *)
structure rec Loop : sig type t end where type t = Loop.t list = struct type t = Loop.t end (* rejected *)
