(* modules.sml for compilers without recursive modules: the two members are one structure. *)
structure Syntax =
struct
  datatype expression =
    Number of int
  | Variable of int
  | Binary of char * expression * expression
  | Block of statement list * expression
  and statement =
    Assign of int * expression
  | If of expression * statement * statement
  | While of expression * statement list
end

fun operate (#"+", a, b) = a + b
  | operate (#"-", a, b) = a - b
  | operate (#"*", a, b) = a * b
  | operate (#"/", a, b) = a div b
  | operate (#"%", a, b) = a mod b
  | operate (_, a, b) = if a > b then 1 else 0

structure Expression =
struct
  fun evaluate _ (Syntax.Number n) = n
    | evaluate store (Syntax.Variable v) = Array.sub (store, v)
    | evaluate store (Syntax.Binary (operator, a, b)) =
        operate (operator, evaluate store a, evaluate store b)
    | evaluate store (Syntax.Block (statements, result)) =
        (app (run store) statements; evaluate store result)

  and run store (Syntax.Assign (v, e)) = Array.update (store, v, evaluate store e)
    | run store (Syntax.If (test, yes, no)) =
        run store (if evaluate store test <> 0 then yes else no)
    | run store (Syntax.While (test, body)) = while evaluate store test <> 0 do app (run store) body
end

structure Main =
struct
  open Syntax

  val (start, n, steps) = (0, 1, 2)
  fun apply operator (variable, k) = Binary (operator, Variable variable, Number k)
  fun update variable (operator, k) = Assign (variable, apply operator (variable, k))

  (* The total length of the Collatz sequences that start below the limit. *)
  fun collatz limit =
    let
      val triple = Assign (n, Binary (#"+", apply #"*" (n, 3), Number 1))
      val step = [If (apply #"%" (n, 2), triple, update n (#"/", 2)), update steps (#"+", 1)]
      val sequence = While (apply #">" (n, 1), step)
      val each = [Assign (n, Variable start), sequence, update start (#"-", 1)]
    in
      Block ([Assign (start, Number limit), While (Variable start, each)], Variable steps)
    end

  fun doit count =
    let fun once _ = Expression.evaluate (Array.array (3, 0)) (collatz 20000)
    in print (Int.toString (foldl op + 0 (List.tabulate (5 * count, once))) ^ "\n")
    end
end
