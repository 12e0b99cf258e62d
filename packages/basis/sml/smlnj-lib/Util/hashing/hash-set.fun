signature MONO_HASH_SET =
sig
  structure Key : HASH_KEY

  type item = Key.hash_key
  type set

  val mkEmpty : int -> set
  val mkSingleton : item -> set
  val mkFromList : item list -> set
  val copy : set -> set
  val toList : set -> item list
  val listItems : set -> item list
  val add : set * item -> unit
  val add' : item * set -> unit
  val addSet : set * set -> unit
  val addc : set -> item -> unit
  val addList : set * item list -> unit
  val subtract : set * item -> unit
  val subtract' : item * set -> unit
  val subtractSet : set * set -> unit
  val subtractc : set -> item -> unit
  val subtractList : set * item list -> unit
  val without : set * item -> unit
  val delete : set * item -> bool
  val member : set * item -> bool
  val isEmpty : set -> bool
  val isSubset : set * set -> bool
  val disjoint : set * set -> bool
  val numItems : set -> int
  val union : set * set -> set
  val intersection : set * set -> set
  val difference : set * set -> set
  val map : (item -> item) -> set -> set
  val mapPartial : (item -> item option) -> set -> set
  val app : (item -> unit) -> set -> unit
  val fold : (item * 'b -> 'b) -> 'b -> set -> 'b
  val partition : (item -> bool) -> set -> set * set
  val filter : (item -> bool) -> set -> unit
  val exists : (item -> bool) -> set -> bool
  val all : (item -> bool) -> set -> bool
  val find : (item -> bool) -> set -> item option
end

functor HashSetFn (K : HASH_KEY) :> MONO_HASH_SET where type Key.hash_key = K.hash_key =
struct
  structure Key = K
  structure Table = HashTableFn (K)

  type item = K.hash_key
  type set = unit Table.hash_table

  val copy = Table.copy
  val numItems = Table.numItems

  fun mkEmpty hint : set = Table.mkTable (hint, LibBase.NotFound)
  fun addc set item = Table.insert set (item, ())
  fun add (set, item) = addc set item
  fun addList (set, items) = app (addc set) items
  fun mkFromList items =
    let
      val set = mkEmpty (length items)
    in
      addList (set, items);
      set
    end
  fun mkSingleton item = mkFromList [item]

  fun delete (set : set, item) = isSome (Table.findAndRemove set item)
  fun subtractc set item = ignore (delete (set, item))
  fun subtract (set, item) = subtractc set item
  fun subtractList (set, items) = app (subtractc set) items
  val without = subtract

  fun member (set, item) = Table.inDomain set item
  fun isEmpty set = numItems set = 0

  fun fold f initial set = Table.foldi (fn (item, (), result) => f (item, result)) initial set
  fun app f set = fold (fn (item, ()) => f item) () set
  fun toList set = fold op :: [] set
  val listItems = toList

  fun map f set = mkFromList (List.map f (toList set))
  fun mapPartial f set = mkFromList (List.mapPartial f (toList set))
  fun filter test set = Table.filteri (fn (item, ()) => test item) set
  fun exists test set = List.exists test (toList set)
  fun all test set = List.all test (toList set)
  fun find test set = List.find test (toList set)
  fun isSubset (part, whole) = all (fn item => member (whole, item)) part
  fun disjoint (first, second) = not (exists (fn item => member (second, item)) first)

  fun add' (item, set) = add (set, item)
  fun subtract' (item, set) = subtract (set, item)
  fun addSet (set, other) = addList (set, toList other)
  fun subtractSet (set, other) = subtractList (set, toList other)

  fun select test set = mkFromList (List.filter test (toList set))
  fun union (first, second) = mkFromList (toList first @ toList second)
  fun intersection (first, second) = select (fn item => member (second, item)) first
  fun difference (first, second) = select (fn item => not (member (second, item))) first

  fun partition test set =
    let
      val (passed, failed) = List.partition test (toList set)
    in
      (mkFromList passed, mkFromList failed)
    end
end
