(* Higher-order list code: pipelines, merge sort, permutations and grouping. *)
structure Main =
struct
  fun range (low, high) = if low > high then [] else low :: range (low + 1, high)
  fun concatMap f = List.concat o map f
  val sum = foldl (fn (n, total) => (total + n) mod 1000003) 0

  fun sort less =
    let
      fun merge ([], right) = right
        | merge (left, []) = left
        | merge (a :: left, b :: right) =
            if less (b, a) then b :: merge (a :: left, right) else a :: merge (left, b :: right)
      fun pairs (a :: b :: rest) = merge (a, b) :: pairs rest
        | pairs runs = runs
      fun all [] = []
        | all [run] = run
        | all runs = all (pairs runs)
    in
      all o map (fn item => [item])
    end

  fun insertions item [] = [[item]]
    | insertions item (items as first :: rest) =
        (item :: items) :: map (fn others => first :: others) (insertions item rest)

  fun permutations items = foldr (fn (item, found) => concatMap (insertions item) found) [[]] items

  fun isDerangement items = ListPair.all op <> (items, range (1, length items))

  fun group [] = []
    | group ((key : int, value) :: rest) =
        let val (same, others) = List.partition (fn (k, _) => k = key) rest
        in (key, value :: map #2 same) :: group others
        end

  fun once seed =
    let
      val numbers = map (fn n => (n * 7919 + seed) mod 10007) (range (1, 10000))
      val sorted = sort op < numbers
      val products = ListPair.map op * (sorted, List.filter (fn n => n mod 3 > 0) numbers)
      val groups = group (map (fn n => (n mod 29, n)) numbers)
    in
      sum products + sum (map (sum o #2) groups)
      + length (List.filter isDerangement (permutations (range (1, 7))))
    end

  fun doit n = print (Int.toString (sum (List.tabulate (120 * n, once))) ^ "\n")
end
