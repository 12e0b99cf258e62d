(* Parser combinators, on arithmetic expressions. *)
structure Parse =
struct
  type 'a parser = string * int -> ('a * int) option

  infix 1 >>=
  infixr 0 <|>

  fun return value (_, at) = SOME (value, at)

  fun (parser >>= next) (text, at) =
    case parser (text, at) of
      SOME (value, after) => next value (text, after)
    | NONE => NONE

  fun (first <|> second) input =
    case first input of
      NONE => second input
    | success => success

  fun satisfy test (text, at) =
    if at < size text andalso test (String.sub (text, at)) then SOME (String.sub (text, at), at + 1)
    else NONE

  fun many parser input = (some parser <|> return []) input
  and some parser = parser >>= (fn first => many parser >>= (fn rest => return (first :: rest)))

  fun token parser = parser >>= (fn value => many (satisfy Char.isSpace) >>= (fn _ => return value))
  fun symbol c = token (satisfy (fn d => c = d))

  fun chain (operand, operator) =
    let
      fun rest left =
        operator >>= (fn f => operand >>= (fn right => rest (f (left, right)))) <|> return left
    in
      operand >>= rest
    end

  datatype tree = Number of int | Add of tree * tree | Multiply of tree * tree

  fun digit (c, n) = 10 * n + ord c - ord #"0"
  val number = token (some (satisfy Char.isDigit)) >>= (return o Number o foldl digit 0)

  fun sum input = chain (product, symbol #"+" >>= (fn _ => return Add)) input
  and product input = chain (atom, symbol #"*" >>= (fn _ => return Multiply)) input
  and atom input = (number <|> symbol #"(" >>= (fn _ => sum >>= closed)) input
  and closed tree = symbol #")" >>= (fn _ => return tree)
end

structure Main =
struct
  fun evaluate (Parse.Number n) = n
    | evaluate (Parse.Add (a, b)) = (evaluate a + evaluate b) mod 10007
    | evaluate (Parse.Multiply (a, b)) = evaluate a * evaluate b mod 10007

  fun generate (0, seed) = Int.toString (seed mod 9973)
    | generate (depth, seed) =
        let fun part k = generate (depth - 1, (seed * 31 + k) mod 65521)
        in concat ["( ", part 1, " + ", part 2, " *  ", part 3, ")"]
        end

  fun doit n =
    let
      val text = generate (7, 1)
      fun once _ = evaluate (#1 (valOf (Parse.sum (text, 0))))
    in
      print (Int.toString (foldl op + 0 (List.tabulate (700 * n, once))) ^ "\n")
    end
end
