fun say words = print (String.concatWith " " words ^ "\n")
val ints = ListFormat.listToString Int.toString
val sorted = ints o ListMergeSort.sort op >

structure Key = struct type hash_key = int val hashVal = Word.fromInt fun sameKey (a : int, b) = a = b end
structure Set = HashSetFn (Key)
val (low, high) = (Set.mkFromList [1, 2, 3], Set.mkFromList [3, 4])
val () = say (map (fn f => sorted (Set.toList (f (low, high)))) [Set.union, Set.intersection, Set.difference])
val () = Set.subtractSet (low, high)
val () = say [sorted (Set.toList low), Bool.toString (Set.disjoint (low, high))]

structure Table = Hash2TableFn (structure Key1 = Key structure Key2 = Key)
val table : int Table.hash_table = Table.mkTable (4, Fail "missing")
val () = app (Table.insert table) [(1, 10, 100), (2, 20, 200), (3, 30, 300)]
val () = say [ints [Table.lookup2 table 20, Table.remove1 table 1, Table.numItems table],
              Bool.toString (Table.inDomain2 table 10)]

structure Digits = IntervalSetFn (
  type point = int
  val (minPt, maxPt) = (0, 9)
  val compare = Int.compare
  fun succ n = Int.min (n + 1, maxPt)
  fun pred n = Int.max (n - 1, minPt)
  fun isSucc (a, b) = a + 1 = b)
val spans = ListFormat.listToString (fn (a, b) => ints [a, b]) o Digits.intervals
val some = Digits.addInt (Digits.fromList [9, 0, 5, 1], (2, 3))
val () = say (map spans [some, Digits.complement some, Digits.intersect (some, Digits.interval (3, 6))])

structure Graph = GraphSCCFn (type ord_key = int val compare = Int.compare)
val edges = fn 1 => [2] | 2 => [3] | 3 => [2, 4] | 4 => [4, 5] | _ => []
val () = say (map (fn Graph.SIMPLE n => Int.toString n | Graph.RECURSIVE ns => sorted ns)
                (Graph.topOrder {root = 1, follow = edges}))

val row = valOf (BitArray.fromString "1af8")
val () = say [ints (BitArray.getBits row), BitArray.toString (BitArray.notb row),
              BitArray.toString (BitArray.lshift (row, 4)), BitArray.toString (BitArray.rshift (row, 4)),
              BitArray.toString (BitArray.xorb (row, BitArray.bits (4, [0, 3]), 8))]

val holder = PropList.newHolder ()
val {getFn, peekFn, clrFn, ...} = PropList.newProp (fn h => h, fn _ => "made")
val () = say [getOpt (peekFn holder, "none"), getFn holder, Bool.toString (PropList.hasProps holder),
              (clrFn holder; getOpt (peekFn holder, "none"))]

local
  open UnivariateStats
  val points = evaluate (foldl hadd (hempty ()) [2.0, 4.0, 4.0, 5.0, 7.0, 14.0])
in
  val () = say (map (fn f => Real.fmt (StringCvt.FIX (SOME 4)) (f points))
                  [mean, variance, skew, kurtosis, median, averageDeviation])
end
