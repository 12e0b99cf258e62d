structure ListPair : LIST_PAIR =
struct
  exception UnequalLengths

  fun unzip pairs = (map (fn (x, _) => x) pairs, map (fn (_, y) => y) pairs)

  fun map f (x :: xs, y :: ys) = f (x, y) :: map f (xs, ys)
    | map _ _ = []

  fun mapEq f (x :: xs, y :: ys) = f (x, y) :: mapEq f (xs, ys)
    | mapEq _ ([], []) = []
    | mapEq _ _ = raise UnequalLengths

  fun zip lists = map (fn pair => pair) lists
  fun zipEq lists = mapEq (fn pair => pair) lists

  fun foldrPairs f result pairs = foldr (fn ((x, y), rest) => f (x, y, rest)) result pairs
  fun foldr f result lists = foldrPairs f result (zip lists)
  fun foldrEq f result lists = foldrPairs f result (zipEq lists)

  fun foldl f result (x :: xs, y :: ys) = foldl f (f (x, y, result)) (xs, ys)
    | foldl _ result _ = result

  fun foldlEq f result (x :: xs, y :: ys) = foldlEq f (f (x, y, result)) (xs, ys)
    | foldlEq _ result ([], []) = result
    | foldlEq _ _ _ = raise UnequalLengths

  fun app f lists = foldl (fn (x, y, ()) => f (x, y)) () lists
  fun appEq f lists = foldlEq (fn (x, y, ()) => f (x, y)) () lists

  fun all test (x :: xs, y :: ys) = test (x, y) andalso all test (xs, ys)
    | all _ _ = true

  fun exists test (x :: xs, y :: ys) = test (x, y) orelse exists test (xs, ys)
    | exists _ _ = false

  fun allEq test (x :: xs, y :: ys) = test (x, y) andalso allEq test (xs, ys)
    | allEq _ ([], []) = true
    | allEq _ _ = false
end
