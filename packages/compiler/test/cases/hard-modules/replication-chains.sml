(* Signatures may replicate each other's datatypes in any order, and both ways. *)
structure rec A :> sig datatype t = datatype B.t datatype 'a own = Own of 'a * t end = struct
  datatype t = datatype B.t
  datatype 'a own = Own of 'a * t
end
and B :> sig datatype t = datatype C.t datatype theirs = datatype A.own end = struct
  datatype t = datatype C.t
  datatype theirs = datatype A.own
end
and C :> sig type label datatype t = Leaf | Node of label * int A.own val label : label end = struct
  type label = string
  datatype t = Leaf | Node of label * int B.theirs
  val label = "x"
end
val () = case A.Node (C.label, B.Own (4, B.Leaf)) of
  C.Node (_, A.Own (n, A.Leaf)) => print (Int.toString n ^ "\n")
| _ => ()
structure rec P : sig datatype t = datatype Q.t end = Q and Q : sig datatype t = datatype P.t end = P (* rejected *)

(* The same constructor names at another type are no excuse, nor is a detour through a functor. *)
datatype text = Hold of string
signature HOLD = sig datatype t = Hold of int end
functor Same (X : HOLD) = X
structure rec Forged : HOLD where type t = text = Forged (* rejected *)
structure rec Forged : HOLD where type t = int = Same (Forged) (* rejected *)
functor Fresh () :> HOLD = struct datatype t = Hold of int end
structure rec Early :> sig val n : int end = struct val Late.Hold n = Late.Hold 7 end
and Late :> HOLD = Fresh ()
val () = print (Int.toString Early.n ^ "\n")
