functor RedBlackSetFn (K : ORD_KEY) :> ORD_SET where type Key.ord_key = K.ord_key =
struct
  structure Key = K
  structure Map = TreeMap (K)

  type item = Key.ord_key
  type set = unit Map.map

  val empty = Map.empty
  val isEmpty = Map.isEmpty
  val numItems = Map.numItems
  val member = Map.inDomain
  val subtract = Map.without
  val toList = Map.listKeys
  val listItems = toList

  fun singleton item = Map.singleton (item, ())
  fun add (set, item) = Map.insert (set, item, ())
  fun add' (item, set) = add (set, item)
  fun addList (set, items) = foldl add' set items
  fun fromList items = addList (empty, items)
  fun subtract' (item, set) = subtract (set, item)
  fun subtractList (set, items) = foldl subtract' set items
  fun delete (set : set, item) = #1 (Map.remove (set, item))

  fun extreme (SOME (item, ())) = item
    | extreme NONE = raise Empty

  fun minItem set = extreme (Map.least set)
  fun maxItem set = extreme (Map.greatest set)

  fun foldl f initial set = Map.foldli (fn (item, (), result) => f (item, result)) initial set
  fun foldr f initial set = Map.foldri (fn (item, (), result) => f (item, result)) initial set
  fun app f set = foldl (fn (item, ()) => f item) () set
  fun map f set = foldl (fn (item, images) => add (images, f item)) empty set
  fun mapPartial f set = fromList (List.mapPartial f (toList set))
  fun filter test set = Map.filteri (fn (item, ()) => test item) set
  fun find test (set : set) = Option.map #1 (Map.findi (fn (item, ()) => test item) set)
  fun exists test set = isSome (find test set)
  fun all test set = not (exists (not o test) set)

  fun union sets = Map.unionWith ignore sets
  fun intersection sets = Map.intersectWith ignore sets

  fun difference sets =
    Map.combine
      {onlyFirst = Map.keep,
       onlySecond = Map.discard,
       entry = fn (_, (), other) => if isSome other then NONE else SOME ()}
      sets

  fun combineWith wanted sets =
    Map.mergeWithi (fn (item, a, b) => if wanted (item, isSome a, isSome b) then SOME () else NONE)
      sets

  fun partition test set =
    let val passed = filter test set in (passed, difference (set, passed)) end

  fun isSubset (part, whole) =
    numItems part <= numItems whole andalso all (fn item => member (whole, item)) part

  fun equal (a, b) = numItems a = numItems b andalso isSubset (a, b)
  fun disjoint sets = isEmpty (intersection sets)
  fun compare sets = Map.collate (fn _ => EQUAL) sets
end
