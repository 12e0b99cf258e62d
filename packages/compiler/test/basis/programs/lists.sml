(* General, Option, Bool, List and ListPair. *)
val xs = [3, 1, 4, 1, 5]
fun odd n = n mod 2 = 1

val () = check "o before" int (fn () => (abs o ~) 3 before ignore 0)
val () = table "exnName" string exnName [Span, Domain, Recursion.Undefined, IEEEReal.Unordered]
val () = table "valOf" int valOf [SOME 1, NONE]
val () = table "filter" (option int) (Option.filter odd) [1, 2]
val () = table "join" (option int) Option.join [NONE, SOME NONE, SOME (SOME 1)]
val () = table "compose" (option int) (Option.compose (~, Int.fromString)) ["2", "x"]
val () =
  table "composePartial" (option int) (Option.composePartial (Option.filter odd, Int.fromString))
    ["1", "2", "x"]
val () = scans "Bool.scan" bool Bool.scan [" true!", "falsey", "tru", ""]

val () = table "hd" int hd [xs, []]
val () = table "last" int List.last [xs, []]
val () = table "nth" int (fn i => List.nth (xs, i)) [~1, 0, 4, 5]
val () = table "take" ints (fn n => List.take (xs, n)) [~1, 0, 5, 6]
val () = table "drop" ints (fn n => List.drop (xs, n)) [~1, 0, 5, 6]
val () = table "tabulate" ints (fn n => List.tabulate (n, ~)) [~1, 0, 3]
val () = table "concat" ints List.concat [[], [[]], [[1], [], [2, 3], []], [[], [4]]]
val () = check "revAppend" ints (fn () => List.revAppend (xs, [9]) @ [0])
val () = check "partition" (pair (ints, ints)) (fn () => List.partition odd xs)
val () = check "mapPartial" ints (fn () => List.mapPartial (Option.filter odd) xs)
val () = table "collate" order (fn l => List.collate Int.compare (l, [1, 2])) [[1], [1, 2], [2]]
val () = say "map order" (calls int (fn note => map note xs))
val () = say "filter order" (calls int (fn note => List.filter (odd o note) xs))
val () = say "foldr order" (calls int (fn note => foldr (note o #1) 0 xs))
val () = say "find stops" (calls int (fn note => List.find (not o odd o note) xs))
val () = say "all stops" (calls int (fn note => List.all (odd o note) xs))
val () = say "exists stops" (calls int (fn note => List.exists (odd o note) xs))

val pairs = list (pair (int, int))
val inputs = [([1, 2], [3, 4]), ([1, 2], [3]), ([], [3])]
fun digits (a, b, rest) = 100 * rest + 10 * a + b
val () = table "zip" pairs ListPair.zip inputs
val () = table "zipEq" pairs ListPair.zipEq inputs
val () = table "mapEq" ints (ListPair.mapEq op +) inputs
val () = table "foldl" int (ListPair.foldl digits 0) inputs
val () = table "foldr" int (ListPair.foldr digits 0) inputs
val () = table "foldlEq" int (ListPair.foldlEq digits 0) inputs
val () = table "foldrEq" int (ListPair.foldrEq digits 0) inputs
val () = table "appEq" unit (ListPair.appEq ignore) inputs
val () = table "all" bool (ListPair.all op <) inputs
val () = table "allEq" bool (ListPair.allEq op <) inputs
val () = table "exists" bool (ListPair.exists op <) inputs
val () = check "unzip" (pair (ints, ints)) (fn () => ListPair.unzip [(1, 2), (3, 4)])
