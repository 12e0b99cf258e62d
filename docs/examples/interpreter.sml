(* An interpreter for a small functional language, in four sealed modules that need each other.

     Expr    holds declarations, and evaluates to values
     Decl    holds expressions, and extends an environment
     Value   holds closures, which hold an expression and an environment
     Env     holds values

   Each module's representation is known to that module alone. *)

exception Failure of string

signature NAME =
sig
  eqtype t
  val fromString : string -> t
  val toString : t -> string
end

structure Name :> NAME =
struct
  type t = string
  fun fromString text = text
  fun toString name = name
end

structure rec Expr :>
sig
  type t
  val number : int -> t
  val variable : string -> t
  val lambda : string * t -> t
  val apply : t * t list -> t
  val choose : t * t * t -> t
  val within : Decl.t list * t -> t
  val evaluate : Env.t -> t -> Value.t
  val show : t -> string
end =
struct
  datatype t =
      Number of int
    | Variable of Name.t
    | Lambda of Name.t * t
    | Apply of t * t
    | If of t * t * t
    | Let of Decl.t * t

  val number = Number
  val variable = Variable o Name.fromString
  fun lambda (parameter, body) = Lambda (Name.fromString parameter, body)
  fun apply (function, arguments) =
    foldl (fn (argument, applied) => Apply (applied, argument)) function arguments
  val choose = If
  fun within (declarations, body) = foldr Let body declarations

  fun evaluate _ (Number n) = Value.number n
    | evaluate env (Variable name) = Env.find (env, name)
    (* `body` has the type `t` here, and `Value.closure` asks for an `Expr.t`: they are one type. *)
    | evaluate env (Lambda (parameter, body)) = Value.closure (env, parameter, body)
    | evaluate env (Apply (function, argument)) =
        Value.call (evaluate env function, evaluate env argument)
    | evaluate env (If (condition, yes, no)) =
        evaluate env (if Value.isTrue (evaluate env condition) then yes else no)
    | evaluate env (Let (declaration, body)) = evaluate (Decl.extend env declaration) body

  fun show (Lambda (parameter, body)) = "fn " ^ Name.toString parameter ^ " => " ^ show body
    | show (If (condition, yes, no)) =
        "if " ^ show condition ^ " then " ^ show yes ^ " else " ^ show no
    | show (Let (declaration, body)) = "let " ^ Decl.show declaration ^ " in " ^ show body
    | show expression = showApplication expression

  and showApplication (Apply (function, argument)) =
        showApplication function ^ " " ^ showAtom argument
    | showApplication expression = showAtom expression

  and showAtom (Number n) = Int.toString n
    | showAtom (Variable name) = Name.toString name
    | showAtom expression = "(" ^ show expression ^ ")"
end

and Decl :>
sig
  type t
  val value : string * Expr.t -> t
  val recursive : string * Expr.t -> t
  val extend : Env.t -> t -> Env.t
  val show : t -> string
end =
struct
  type t = {name : Name.t, definition : Expr.t, isRecursive : bool}

  fun declare isRecursive (name, definition) =
    {name = Name.fromString name, definition = definition, isRecursive = isRecursive}
  val value = declare false
  val recursive = declare true

  fun extend env ({name, definition, isRecursive} : t) =
    if isRecursive then Env.tie (env, name, fn inner => Expr.evaluate inner definition)
    else Env.bind (env, name, Expr.evaluate env definition)

  fun show ({name, definition, isRecursive} : t) =
    (if isRecursive then "rec " else "") ^ Name.toString name ^ " = " ^ Expr.show definition
end

and Value :>
sig
  type t
  val number : int -> t
  val closure : Env.t * Name.t * Expr.t -> t
  val operator : (int * int -> int) -> t
  val call : t * t -> t
  val isTrue : t -> bool
  val show : t -> string
end =
struct
  datatype t =
      Number of int
    | Closure of Env.t * Name.t * Expr.t
    | Builtin of t -> t

  val number = Number
  val closure = Closure

  fun show (Number n) = Int.toString n
    | show (Closure (_, parameter, body)) =
        "<" ^ Expr.show (Expr.lambda (Name.toString parameter, body)) ^ ">"
    | show (Builtin _) = "<builtin>"

  fun toNumber (Number n) = n
    | toNumber other = raise Failure (show other ^ " is not a number")

  fun operator operation =
    Builtin (fn left => Builtin (fn right => Number (operation (toNumber left, toNumber right))))

  fun call (Closure (env, parameter, body), argument) =
        Expr.evaluate (Env.bind (env, parameter, argument)) body
    | call (Builtin function, argument) = function argument
    | call (other, _) = raise Failure (show other ^ " is not a function")

  fun isTrue value = toNumber value <> 0
end

and Env :>
sig
  type t
  val initial : t
  val bind : t * Name.t * Value.t -> t
  (* Binds a name to a value that is computed in the environment being made. *)
  val tie : t * Name.t * (t -> Value.t) -> t
  val find : t * Name.t -> Value.t
end =
struct
  type t = (Name.t * Value.t option ref) list

  fun bind (env, name, value) = (name, ref (SOME value)) :: env

  fun tie (env, name, compute) =
    let
      val slot = ref NONE
      val inner = (name, slot) :: env
    in
      slot := SOME (compute inner);
      inner
    end

  fun find (env : t, name) =
    case List.find (fn (bound, _) => bound = name) env of
      SOME (_, ref (SOME value)) => value
    | SOME _ => raise Failure (Name.toString name ^ " is used in its own definition")
    | NONE => raise Failure (Name.toString name ^ " is not bound")

  (* This runs while the group is being defined. `Value` comes earlier, so that is safe, and the
     compiler proves it. *)
  val initial =
    foldl
      (fn ((name, operation), env) => bind (env, Name.fromString name, Value.operator operation)) []
      [("add", op +), ("sub", op -), ("mul", op * ), ("less", fn (a, b) => if a < b then 1 else 0)]
end

local
  open Expr
  fun call (name, arguments) = apply (variable name, arguments)
  val (f, n, x) = (variable "f", variable "n", variable "x")
  fun minus amount = call ("sub", [n, number amount])

  val factorial =
    lambda ("n", choose (n, call ("mul", [n, call ("factorial", [minus 1])]), number 1))

  val count = lambda ("n", choose (n, call ("count", [minus 1]), number 0))

  val twice = lambda ("f", lambda ("x", apply (f, [apply (f, [x])])))
in
  val programs =
    [within ([Decl.recursive ("factorial", factorial)], call ("factorial", [number 10])),
     within
       ([Decl.value ("twice", twice)],
        call ("twice", [variable "twice", call ("add", [number 10]), number 2])),
     apply (twice, [variable "add"]),
     (* A tail call of the interpreted program is one of the interpreter, across three modules. *)
     within ([Decl.recursive ("count", count)], call ("count", [number 1000000])),
     call ("add", [number 1, lambda ("x", x)]),
     within ([Decl.recursive ("x", x)], x)]
end

fun run program =
  let
    val result =
      Value.show (Expr.evaluate Env.initial program) handle Failure reason => "error: " ^ reason
  in
    print (Expr.show program ^ "\n  => " ^ result ^ "\n")
  end

val () = List.app run programs
