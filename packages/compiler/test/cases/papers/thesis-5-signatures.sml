(* After Dreyer, Understanding and Evolving the ML Module System, section 5.2.2, with Figures 5.7 to
   5.9, 5.15 and 5.17: recursively dependent signatures. *)
type var = string
signature FORWARD = sig structure Expr : sig type t val make : Bind.t -> t end structure Bind : sig type t end end (* rejected *)
signature ABSTRACT = rec (X) sig
  structure Expr : sig type t val makeLetExpr : X.Bind.t * t -> t end
  structure Bind : sig type t val makeValBind : var * Expr.t -> t end
end
signature AS_IN_OCAML = sig
  structure rec Expr : sig type t val makeLetExpr : Bind.t * t -> t end
  and Bind : sig type t val makeValBind : var * Expr.t -> t end
end
signature CONCRETE = rec (X) sig
  structure Expr : sig datatype t = VarExpr of var | LetExpr of X.Bind.t * t end
  structure Bind : sig datatype t = ValBind of var * Expr.t end
end
signature EQUIRECURSIVE = rec (X) sig type t = int * X.t end (* rejected *)

(* The thesis's restriction forbids this one, though it has no cycle. Knot accepts it. *)
signature ACYCLIC = rec (X) sig
  structure A : sig type t type u = X.B.u end
  structure B : sig type t type u = A.t * t end
end
functor Use (M : ACYCLIC) = struct fun first (pair : M.A.u) : M.A.t = #1 pair end

(* Figure 5.18: a module with no recursion of its own implements such a signature. *)
structure Static :> CONCRETE =
  let
    datatype expr = VarExpr of var | LetExpr of bind * expr
    and bind = ValBind of var * expr
  in
    struct
      structure Expr = struct datatype t = datatype expr end
      structure Bind = struct datatype t = datatype bind end
    end
  end
structure Abstract :> ABSTRACT = struct
  structure Expr = struct open Static.Expr val makeLetExpr = LetExpr end
  structure Bind = struct open Static.Bind val makeValBind = ValBind end
end
structure Same :> AS_IN_OCAML = Abstract
structure Again :> ABSTRACT = Same
val x = Static.Expr.VarExpr "x"
val () = print (Bool.toString (Static.Expr.LetExpr (Static.Bind.ValBind ("x", x), x) = x) ^ "\n")
