(* The utilities of the SML/NJ Library. Containers are compared with sorted lists,
 on seeded input. *)
val seed = Random.rand (2005, 1)
fun some (count, limit) = List.tabulate (count, fn _ => Random.randRange (0, limit) seed)
val distinct = ListMergeSort.uniqueSort Int.compare
fun within items x = List.exists (fn y => x = y) items
fun always label property = check label bool
  (fn () => List.all property (List.tabulate (60, fn n => n)))

structure Set = IntRedBlackSet and Map = BinaryMapFn (type ord_key = int val compare = Int.compare)
val () = always "sets" (fn n =>
  let
    val (xs, ys) = (some (3 * n, 150), some (n * n mod 70, 150))
    val (a, b) = (Set.fromList xs, Set.fromList ys)
    fun is (set, items) = Set.toList set = distinct items andalso Set.numItems set =
      length (distinct items)
  in
    is (Set.union (a, b), xs @ ys) andalso is (Set.intersection (a, b), List.filter (within ys) xs)
    andalso is (Set.difference (a, b), List.filter (not o within ys) xs)
    andalso is (Set.subtractList (a, ys), List.filter (not o within ys) xs)
    andalso is (#1 (Set.partition (fn x => x < 40) a), List.filter (fn x => x < 40) xs)
    andalso Set.isSubset (b, a) = List.all (within xs) ys
    andalso Set.compare (a, b) = List.collate Int.compare (distinct xs, distinct ys)
  end)
val () = table "set errors" int (fn f => f Set.empty)
  [Set.minItem, fn s => Set.numItems (Set.delete (s, 1))]

(* In a tree that stays balanced, a search makes few comparisons. *)
val comparisons = ref 0
structure Counted = RedBlackSetFn
  (type ord_key = int fun compare pair = (comparisons := !comparisons + 1; Int.compare pair))
val ascending = List.tabulate (4096, fn i => i)
val thinned = Counted.subtractList
  (Counted.fromList ascending, List.filter (fn i => i mod 64 > 0 andalso i < 4000) ascending)
fun depth set item = (comparisons := 0; ignore (Counted.member (set, item)); !comparisons)
val () = table "balanced" bool
  (fn (set, limit) => List.all (fn i => depth set i <= limit) ascending)
  [(Counted.fromList ascending, 24), (thinned, 16),
   (Counted.union (thinned, Counted.fromList (some (99, 50))), 17)]

val entries = list (pair (int, string)) o Map.listItemsi
val (left, right) = (foldl Map.insert' Map.empty [(2, "b"), (1, "a")],
                     foldl Map.insert' Map.empty [(2, "B"), (3, "C")])
val () = table "maps" entries (fn f => f (left, right))
  [Map.unionWith op ^, Map.intersectWith op ^,
   Map.mergeWith (fn (SOME _, SOME _) => NONE | (a, _) => SOME (getOpt (a, "?"))),
   fn (m, _) => Map.insertWith op ^ (m, 1, "!"), fn (m, _) => #1 (Map.remove (m, 1)),
   fn (m, _) => #1 (Map.remove (m, 3)),
   fn (m, _) => Map.mapi (fn (k, v) => int k ^ v) m]

val () = always "hash tables" (fn n =>
  let
    val (xs, ys) = (some (5 * n, 200), some (n, 200))
    val counts = HashTable.mkTable (fn x => Word.fromInt (x mod 7), op =) (0, Empty)
    val () = app (fn x => HashTable.insertWith op + counts (x, 1)) xs
    val before' = HashTable.copy counts
    val () = app (ignore o HashTable.findAndRemove counts) ys
    val kept = List.filter (not o within ys) xs
  in
    HashTable.numItems counts = length (distinct kept) andalso HashTable.fold op + 0 counts =
      length kept
    andalso List.all (fn x => HashTable.lookup before' x = length (List.filter (within [x]) xs)) xs
  end)
val squares = IntHashTable.mkTable (4, Domain)
val () = app (fn i => IntHashTable.insert squares (i * 65536, i * i))
  (List.tabulate (100, fn i => i))
val () = (IntHashTable.filter (fn n => n < 10) squares; IntHashTable.modify ~ squares)
val () = table "IntHashTable" int (fn f => f squares) [IntHashTable.numItems,
  fn t => IntHashTable.remove t 131072, fn t => IntHashTable.lookup t 131072]
structure Words = HashSetFn (type hash_key = string val hashVal =
  HashString.hashString val sameKey = op = : string * string -> bool)
val () = check "hash set" int (fn () =>
  Words.numItems (Words.map (fn s => substring (s, 0, 1)) (Words.mkFromList ["ab", "ac", "b"])))
val () = check "FNV" (pair (Word.toString, Word.toString))
  (fn () => (HashString.hashString "a", FNVHash.hashString "a"))
val () = check "atoms" (list bool) (fn () =>
  [Atom.same (Atom.atom "x", Atom.atom' (Substring.extract ("ax", 1, NONE))),
   Atom.same (Atom.atom "x", Atom.atom "y"),
   AtomSet.numItems (AtomSet.fromList (map Atom.atom ["p", "q", "p"])) = 2])

structure Heap = LeftPriorityQFn
  (type priority = int type item = int val compare = Int.compare fun priority x = x)
fun drain heap = case Heap.next heap of SOME (item, rest) => item :: drain rest | NONE => []
val () = always "sorting" (fn n =>
  let
    val items = some (4 * n, n)
    val sorted = ListMergeSort.sort op > items
    val array = Array.fromList items
  in
    ArrayQSort.sort Int.compare array;
    ListMergeSort.sorted op > sorted andalso Array.foldr op :: [] array = sorted
    andalso drain (Heap.fromList items) = rev sorted
    andalso drain (Heap.delete (Heap.fromList items, within [1])) =
      rev (List.filter (not o within [1]) sorted)
  end)
val () = check "stable" ints
  (fn () => ListMergeSort.sort (fn (a, b) => a div 10 > b div 10) [21, 12, 20, 11, 22])
structure Search = BSearchFn (CharArray) and Sort = ArrayQSortFn (CharArray)
val letters = CharArray.fromList (explode "sortedletters")
val () = Sort.sort Char.compare letters
val () = table (CharArray.vector letters) (option (int o #1))
  (fn c => Search.bsearch Char.compare (c, letters)) [#"l", #"z"]

val queue = Queue.mkQueue ()
val () = (app (fn x => Queue.enqueue (queue, x)) [1, 2, 3, 2]; Queue.delete (queue, within [2]))
val () = table "queue" int Queue.dequeue [queue, queue, queue, queue]
val grown = DynamicArray.array (0, ~1)
val () = (DynamicArray.update (grown, 3, 7); DynamicArray.update (grown, 9, 8);
          DynamicArray.truncate (grown, 5))
val () = check "dynamic" (pair (ints, int))
  (fn () => (DynamicArray.toList grown, DynamicArray.sub (grown, 9)))
val (a, b, c) = (URef.uRef 1, URef.uRef 2, URef.uRef 3)
val () = check "union" (list bool)
  (fn () => [URef.unify op + (a, b), URef.union (b, a), URef.equal (a, c), URef.link (c, b)])
val () = table "contents" int URef.!! [a, b, c]
val () = check "product" ints (fn () => ListXProd.map op * ([1, 2], [10, 100]))

val () = check "random" (list bool) (fn () =>
  [distinct (some (200, 5)) = [0, 1, 2, 3, 4, 5],
   Random.randInt (Random.fromString (Random.toString seed)) = Random.randInt seed,
   List.all (fn x => 0.0 <= x andalso x < 1.0) (List.tabulate (200, fn _ => Random.randReal seed))])
val () = table "Rand" Word.toString Rand.random [0w0, 0w5, Rand.randMax]

local open Format in
val () = table "format" string (fn (template, items) => format template items)
  [("%5d|%-5d|%05d|%+d|%~d", map INT [~3, 3, ~3, 3, ~3]),
   ("%#x %X %#o %d%%", [INT 255, WORD 0w255, WORD8 0w8, LINT 10000000000]),
   ("%.2f %e %g %g %G", map REAL [~1.005, 1234.5, 100000.0, 0.00001234, 1E10]),
   ("%s|%s|%.1s %b %c", [LEFT (3, STR "a"), RIGHT (3, ATOM (Atom.atom "b")), STR "cd", BOOL true,
                         CHR #"e"]),
   ("%d", [STR "x"]), ("%d", []), ("", [INT 1]), ("%z", []), ("%", [])]
end
val () = say "listToString" (ListFormat.listToString int [1, 2])
val () = scans "ListFormat.scan" ints
  (ListFormat.scan {init = "[", sep = ",", final = "]", scan = Int.scan StringCvt.DEC})
  ["[ 1 , 2 ]!", "[]", "[1,]", "[1"]

val options =
  [{short = "v", long = ["verbose"], desc = GetOpt.NoArg (fn () => "v"), help = "Say more"},
   {short = "o", long = ["output"], desc = GetOpt.ReqArg (fn s => "o=" ^ s, "FILE"),
    help = "Write\nthere"},
   {short = "", long = ["optimise"], desc = GetOpt.OptArg (fn s => "O=" ^ getOpt (s, "1"), "N"),
    help = "Go faster"}]
fun parse order = GetOpt.getOpt {argOrder = order, options = options,
                                 errFn = say "complaint" o hd o String.fields (fn c => c = #"\n")}
val parsed = pair (list string, list string)
val () = print (GetOpt.usageInfo {header = "Usage:", options = options})
val () = table "getOpt" parsed (parse GetOpt.Permute)
  [["a", "-vofile", "-", "--opt", "--", "-v"], ["--output=x", "-o", "y", "--optimise=2"],
   ["--o", "-z", "--verbose=1", "-o"]]
val () = table "orders" parsed (fn order => parse order ["-v", "a", "-v"])
  [GetOpt.RequireOrder, GetOpt.ReturnInOrder (fn s => s)]

(* As SML/NJ 110.79 prints them. *)
val () = table "Format rounds a half up" string (fn (form, x) => Format.format form [Format.REAL x])
  [("%.2f", 0.125), ("%.2f", ~0.125), ("%.2f", 0.015), ("%.2f", 2.675), ("%.0f", 0.5),
   ("%.0f", 2.5), ("%.1e", 1.25), ("%.2g", 125.0), ("%g", 123456.5), ("%.20f", 0.1),
   ("%08.2f", ~1.5)]
