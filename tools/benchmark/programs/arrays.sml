(* Integer arrays: a sieve, quicksort, and edit distance. *)
structure Main =
struct
  fun for (start, stop) action =
    if start < stop then (action start; for (start + 1, stop) action) else ()

  fun primes limit =
    let
      val composite = Array.array (limit, false)
      fun strike (i, step) =
        if i < limit then (Array.update (composite, i, true); strike (i + step, step)) else ()
    in
      for (2, limit) (fn i => if Array.sub (composite, i) then () else strike (2 * i, i));
      Array.foldl (fn (struck, count) => if struck then count else count + 1) ~2 composite
    end

  fun sort (items : int array, low, high) =
    if low >= high then ()
    else
      let
        val pivot = Array.sub (items, (low + high) div 2)
        val (i, j) = (ref low, ref high)
        fun swap () =
          let val item = Array.sub (items, !i)
          in Array.update (items, !i, Array.sub (items, !j)); Array.update (items, !j, item)
          end
      in
        while !i <= !j do
          (while Array.sub (items, !i) < pivot do i := !i + 1;
           while Array.sub (items, !j) > pivot do j := !j - 1;
           if !i <= !j then (swap (); i := !i + 1; j := !j - 1) else ());
        sort (items, low, !j);
        sort (items, !i, high)
      end

  fun random (count, seed) =
    let val state = ref seed
    in Array.tabulate (count, fn _ => (state := (!state * 1021 + 7) mod 1000003; !state))
    end

  fun median seed =
    let val items = random (200000, seed)
    in sort (items, 0, Array.length items - 1); Array.sub (items, 100000)
    end

  fun distance (left, right) =
    let
      val row = Array.tabulate (Array.length right + 1, fn j => j)
      fun fill (i, a) =
        let
          fun cell (j, b, diagonal) =
            let
              val above = Array.sub (row, j + 1)
              val change = if a mod 4 = b mod 4 then diagonal else diagonal + 1
            in
              Array.update (row, j + 1, Int.min (change, 1 + Int.min (above, Array.sub (row, j))));
              above
            end
        in
          Array.update (row, 0, i + 1);
          ignore (Array.foldli cell i right)
        end
    in
      Array.appi fill left;
      Array.sub (row, Array.length right)
    end

  fun doit n =
    for (0, 5 * n) (fn seed =>
      let
        val edits = distance (random (2000, seed), random (2000, 99))
        val results = [primes 2000000, median seed, edits]
      in
        print (String.concatWith " " (map Int.toString results) ^ "\n")
      end)
end
