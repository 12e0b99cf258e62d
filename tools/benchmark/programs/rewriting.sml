(* Term rewriting, in which a failed match is an exception. *)
structure Main =
struct
  datatype term = Var of int | App of string * term list

  exception NoMatch

  fun lookup (_, []) = NONE
    | lookup (v : int, (w, term) :: rest) = if v = w then SOME term else lookup (v, rest)

  fun match (Var v, term, bindings) =
        (case lookup (v, bindings) of
           NONE => (v, term) :: bindings
         | SOME bound => if bound = term then bindings else raise NoMatch)
    | match (App (f, patterns), App (g, terms), bindings) =
        if f = g then ListPair.foldl match bindings (patterns, terms) else raise NoMatch
    | match _ = raise NoMatch

  fun substitute bindings (Var v) = valOf (lookup (v, bindings))
    | substitute bindings (App (f, terms)) = App (f, map (substitute bindings) terms)

  fun rewrite ([], _) = raise NoMatch
    | rewrite ((left, right) :: rules, term) =
        substitute (match (left, term, [])) right handle NoMatch => rewrite (rules, term)

  fun normalise _ (term as Var _) = term
    | normalise rules (App (f, terms)) =
        let val term = App (f, map (normalise rules) terms)
        in
          case SOME (rewrite (rules, term)) handle NoMatch => NONE of
            SOME next => normalise rules next
          | NONE => term
        end

  val (x, y) = (Var 0, Var 1)
  val zero = App ("0", [])
  fun succ a = App ("s", [a])
  fun plus (a, b) = App ("+", [a, b])
  fun times (a, b) = App ("*", [a, b])
  fun minus (a, b) = App ("-", [a, b])
  fun factorial a = App ("!", [a])

  val rules =
    [(plus (zero, y), y),
     (plus (succ x, y), succ (plus (x, y))),
     (times (zero, y), zero),
     (times (succ x, y), plus (y, times (x, y))),
     (minus (x, x), zero),
     (minus (succ x, y), succ (minus (x, y))),
     (factorial zero, succ zero),
     (factorial (succ x), times (succ x, factorial x))]

  fun numeral 0 = zero
    | numeral n = succ (numeral (n - 1))

  fun value (App ("s", [term])) = 1 + value term
    | value _ = 0

  fun doit n =
    let
      fun problem i = minus (factorial (numeral 5), times (numeral (i mod 7), numeral 9))
      val results = List.tabulate (150 * n, value o normalise rules o problem)
    in
      print (Int.toString (foldl op + 0 results) ^ "\n")
    end
end
