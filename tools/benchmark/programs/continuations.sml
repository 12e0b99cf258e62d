(* Continuation-passing style: a backtracking matcher, queens, and a tree walk. *)
structure Main =
struct
  datatype regex = Char of char | Then of regex * regex | Or of regex * regex | Star of regex

  fun accept (Char c) (d :: rest) k = c = d andalso k rest
    | accept (Char _) [] _ = false
    | accept (Then (a, b)) input k = accept a input (fn rest => accept b rest k)
    | accept (Or (a, b)) input k = accept a input k orelse accept b input k
    | accept (Star a) input k = k input orelse accept a input (fn rest => accept (Star a) rest k)

  val pattern =
    Then (Star (Or (Char #"a", Or (Then (Char #"a", Char #"b"), Char #"b"))), Char #"c")

  fun matches length =
    accept pattern (List.tabulate (length, fn i => if i mod 2 = 0 then #"a" else #"b")) null

  fun queens size =
    let
      fun safe (_, _, []) = true
        | safe (column, gap, other :: rest) =
            other <> column andalso abs (other - column) <> gap andalso safe (column, gap + 1, rest)
      fun place (0, _, succeed, fail) = succeed fail
        | place (rows, placed, succeed, fail) =
            let
              fun try 0 found = fail found
                | try column found =
                    if safe (column, 1, placed) then
                      place (rows - 1, column :: placed, succeed, try (column - 1)) found
                    else try (column - 1) found
            in
              try size
            end
    in
      place (size, [], fn fail => fn found => fail (found + 1), fn found => found) 0
    end

  fun fibonacci (n, k) =
    if n < 2 then k n else fibonacci (n - 1, fn a => fibonacci (n - 2, fn b => k (a + b)))

  fun doit n =
    let
      fun once _ = (if matches 38 then 1 else 0) + queens 10 + fibonacci (31, fn result => result)
    in
      print (Int.toString (foldl op + 0 (List.tabulate (6 * n, once))) ^ "\n")
    end
end
