signature LIST_SORT =
sig
  val sort : ('a * 'a -> bool) -> 'a list -> 'a list
  val uniqueSort : ('a * 'a -> order) -> 'a list -> 'a list
  val sorted : ('a * 'a -> bool) -> 'a list -> bool
end

structure ListMergeSort : LIST_SORT =
struct
  (* Stable, and linear on a list that is sorted already. *)
  fun sort greater items =
    let
      fun merge ([], back) = back
        | merge (front, []) = front
        | merge (front as x :: xs, back as y :: ys) =
            if greater (x, y) then y :: merge (front, ys) else x :: merge (xs, back)

      fun runs ([], run) = [rev run]
        | runs (item :: rest, []) = runs (rest, [item])
        | runs (item :: rest, run as last :: _) =
            if greater (last, item) then rev run :: runs (rest, [item])
            else runs (rest, item :: run)

      fun mergePairs (first :: second :: rest) = merge (first, second) :: mergePairs rest
        | mergePairs short = short

      fun mergeAll [] = []
        | mergeAll [whole] = whole
        | mergeAll parts = mergeAll (mergePairs parts)
    in
      mergeAll (runs (items, []))
    end

  fun uniqueSort compare items =
    let
      fun distinct (x :: y :: rest) =
            if compare (x, y) = EQUAL then distinct (x :: rest) else x :: distinct (y :: rest)
        | distinct short = short
    in
      distinct (sort (fn pair => compare pair = GREATER) items)
    end

  fun sorted greater (x :: (rest as y :: _)) = not (greater (x, y)) andalso sorted greater rest
    | sorted _ _ = true
end
