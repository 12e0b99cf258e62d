structure rec Expr :> sig type t val simplify : t -> t end = struct
  type t = int
  fun simplify e = e
end
and Bind :> sig val show : Expr.t -> string end = struct
  fun show e = Int.toString (Expr.simplify e)
end
