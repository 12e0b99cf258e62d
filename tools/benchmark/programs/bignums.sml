(* IntInf, large and small: digits of pi, a factorial, and modular powers. *)
structure Main =
struct
  type big = IntInf.int

  fun arctangentOfInverse (x : big, one : big) =
    let
      fun loop (power : big, divisor : big, total : big) =
        if power = 0 then total
        else loop (IntInf.quot (power, ~x * x), divisor + 2, total + IntInf.quot (power, divisor))
    in
      loop (one div x, 1, 0)
    end

  fun pi digits =
    let val one = IntInf.pow (10, digits + 10)
    in (16 * arctangentOfInverse (5, one) - 4 * arctangentOfInverse (239, one)) div 10000000000
    end

  fun factorial n = foldl op * (1 : big) (List.tabulate (n, fn i => IntInf.fromInt (i + 1)))

  fun power (_ : big, 0 : big, _ : big) : big = 1
    | power (base, exponent, modulus) =
        let val half = power (base * base mod modulus, exponent div 2, modulus)
        in if exponent mod 2 = 0 then half else half * base mod modulus
        end

  fun probablePrimes (start : big, count) =
    let fun passes n = power (2, n - 1, n) = 1
    in length (List.filter passes (List.tabulate (count, fn i => start + IntInf.fromInt i)))
    end

  fun digitSum n = CharVector.foldl (fn (c, sum) => sum + ord c - ord #"0") 0 (IntInf.toString n)

  fun doit n =
    app (fn result => print (Int.toString result ^ "\n"))
      [digitSum (pi (8000 * n)),
       digitSum (factorial (6000 * n)),
       probablePrimes (IntInf.pow (10, 30), 4000 * n),
       probablePrimes (1000000, 40000 * n)]
end
