(* After Dreyer, Understanding and Evolving the ML Module System, Figures 5.10 to 5.14, 5.16 and 5.19
   to 5.24: the programs that Moscow ML, O'Caml or a first attempt at elaboration refuse. *)
signature EXPR_BIND = rec (X) sig
  structure Expr : sig type t val var : string -> t val makeLet : X.Bind.t * t -> t val size : t -> int end
  structure Bind : sig type t val make : Expr.t -> t val parts : t -> Expr.t list end
end

(* Figures 5.10 and 5.21: each half is sealed, and sees its own type through X. *)
structure Sealed = rec (X : EXPR_BIND) let
  structure Body = struct
    structure Expr :> sig type t val var : string -> t val makeLet : X.Bind.t * t -> t val size : t -> int end = struct
      datatype t = VarExpr of string | LetExpr of X.Bind.t * t
      val var = VarExpr
      fun makeLet (b : X.Bind.t, e : t) : t = LetExpr (b, e)
      fun size (VarExpr _) = 1
        | size (LetExpr (b, e)) = foldl (fn (VarExpr _, n) => n + 1 | (e, n) => n + size e) (size e) (X.Bind.parts b)
    end
    structure Bind :> sig type t val make : Expr.t -> t val parts : t -> Expr.t list end = struct
      type t = Expr.t list
      fun make e = [e]
      fun parts (b : X.Bind.t) = b
    end
  end
in Body end
val x = Sealed.Expr.var "x"
val () = print (Int.toString (Sealed.Expr.size (Sealed.Expr.makeLet (Sealed.Bind.make x, x))) ^ "\n")

(* Figure 5.10 seals the body once more, after it. The body is outside that seal, so cannot see in. *)
structure Late = rec (X : sig type t end) let structure Body = struct type t = int val n : X.t = 1 end in Body :> sig type t end end (* rejected *)

(* Figures 5.12 and 5.19: the datatypes are declared in the body, which Moscow ML refuses. *)
signature DATATYPES = rec (X) sig
  structure Expr : sig datatype t = Var | Let of X.Bind.t val depth : t -> int end
  structure Bind : sig datatype t = Val of Expr.t val depth : t -> int end
end
structure Declared = rec (X : DATATYPES) struct
  structure Expr = struct
    datatype t = Var | Let of X.Bind.t
    fun depth Var = 0 | depth (Let b) = 1 + X.Bind.depth b
  end
  structure Bind = struct datatype t = Val of Expr.t fun depth (Val e) = Expr.depth e end
end
val () = print (Int.toString (Declared.Expr.depth (Declared.Expr.Let (Declared.Bind.Val Declared.Expr.Var))) ^ "\n")

(* Figures 5.13 and 5.14: Moscow ML's idiom declares a datatype, but a plain type is a cycle. *)
structure Copied = rec (X : sig datatype t = Var end) struct datatype t = datatype X.t end
structure Circular = rec (X : sig type t end) struct type t = X.t end (* rejected *)

(* Figure 5.11: a functor cannot know that its own type is the one in its argument... *)
functor FExpr (X : EXPR_BIND) :> sig type t val var : string -> t val makeLet : X.Bind.t * t -> t val size : t -> int end = struct
  datatype t = VarExpr of string | LetExpr of X.Bind.t * t
  val var = VarExpr
  val makeLet = LetExpr
  fun size (VarExpr _) = 1
    | size (LetExpr (b, e)) = foldl (fn (part, n) => n + X.Expr.size part) (size e) (X.Bind.parts b)
  fun inner b = map size (X.Bind.parts b) (* rejected *)
end
functor FBind (X : EXPR_BIND) :> sig type t val make : X.Expr.t -> t val parts : t -> X.Expr.t list end = struct
  type t = X.Expr.t list
  fun make e = [e]
  fun parts b = b
end
(* ... but the two can be tied, with none of the η-expansions of Figure 5.14. *)
structure Link = rec (X : EXPR_BIND) struct structure Expr = FExpr (X) structure Bind = FBind (X) end
val y = Link.Expr.var "y"
val () = print (Int.toString (Link.Expr.size (Link.Expr.makeLet (Link.Bind.make y, y))) ^ "\n")

(* Figure 5.16: the seal is nested, which O'Caml cannot see through. *)
signature S = sig type t val f : t -> t end
structure rec Nested :> sig structure A : S end = struct
  structure A :> S = struct datatype t = C of int fun f (x : t) : t = Nested.A.f x end
end

(* Section 5.4.1: a transparent cycle. *)
structure Cyclic = rec (X : sig type t end) struct type t = int * X.t end (* rejected *)

(* Figures 5.23 and 5.24: each half knows its own definition, at each depth, and not the other's. *)
signature HALVES = sig
  structure Expr : sig type t structure Sub : sig type u end end
  structure Bind : sig type t end
end
structure Halves = rec (X : HALVES) struct
  structure Expr :> sig type t structure Sub : sig type u end end = struct
    type t = string
    structure Sub :> sig type u end = struct
      type u = int
      val both : X.Expr.t * X.Expr.Sub.u = ("known", 1)
    end
    val own : X.Expr.t = "known"
    val inner : X.Expr.Sub.u = 1 (* rejected *)
    val other : X.Bind.t = true (* rejected *)
  end
  structure Bind :> sig type t end = struct
    type t = bool
    val own : X.Bind.t = true
    val other : X.Expr.t = "unknown" (* rejected *)
  end
end
