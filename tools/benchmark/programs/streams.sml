(* Lazy streams from references and closures: a sieve, and Hamming numbers. *)
structure Stream =
struct
  datatype 'a state = Delayed of unit -> 'a | Forced of 'a
  datatype 'a stream = Cons of 'a * 'a stream state ref

  fun cons (first, rest) = Cons (first, ref (Delayed rest))
  fun head (Cons (first, _)) = first

  fun tail (Cons (_, ref (Forced rest))) = rest
    | tail (Cons (_, cell as ref (Delayed compute))) =
        let val rest = compute () in cell := Forced rest; rest end

  fun from n = cons (n, fn () => from (n + 1))
  fun map f stream = cons (f (head stream), fn () => map f (tail stream))

  fun filter test stream =
    if test (head stream) then cons (head stream, fn () => filter test (tail stream))
    else filter test (tail stream)

  fun nth (stream, 0) = head stream
    | nth (stream, n) = nth (tail stream, n - 1)
end

structure Main =
struct
  open Stream

  fun sieve stream =
    let val prime = head stream
    in cons (prime, fn () => sieve (filter (fn n => n mod prime <> 0) (tail stream)))
    end

  fun merge (left, right) =
    case Int.compare (head left, head right) of
      LESS => cons (head left, fn () => merge (tail left, right))
    | GREATER => cons (head right, fn () => merge (left, tail right))
    | EQUAL => cons (head left, fn () => merge (tail left, tail right))

  fun hamming () =
    let
      val self = ref NONE
      fun times k = map (fn n => k * n) (valOf (!self))
      val numbers = cons (1, fn () => merge (times 2, merge (times 3, times 5)))
    in
      self := SOME numbers;
      numbers
    end

  fun doit n =
    let fun once i = nth (sieve (from 2), 200 + i mod 100) + nth (hamming (), 1000) mod 1009
    in print (Int.toString (foldl op + 0 (List.tabulate (300 * n, once))) ^ "\n")
    end
end
