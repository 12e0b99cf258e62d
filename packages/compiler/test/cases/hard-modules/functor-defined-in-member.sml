(* A partial functor that is declared inside a member makes late types for that member. *)
structure rec A :> sig type t val make : int -> t val show : t -> string end = struct
  functor Wrap (X : sig type t val show : t -> string end) = struct
    structure rec P : sig type t val make : X.t -> t val show : t -> string end = struct
      datatype t = P of Q.t
      fun make x = P (Q.make x)
      fun show (P q) = "P" ^ Q.show q
    end
    and Q :> sig type t val make : X.t -> t val show : t -> string end = struct
      type t = X.t * P.t option
      fun make x = (x, NONE)
      fun show (x, _) = "Q" ^ X.show x
    end
    type pair = P.t * X.t
  end
  structure W = Wrap (B)
  type t = W.pair
  fun make n = (W.P.make (B.make n), B.make (n + 1))
  fun show ((p, b) : A.t) = W.P.show p ^ B.show b
end
and B :> sig type t val make : int -> t val show : t -> string end = struct
  datatype t = B of int * A.t list
  fun make n = B (n, [])
  fun show (B (n, _)) = Int.toString n
end
val () = print (A.show (A.make 1) ^ "\n")
