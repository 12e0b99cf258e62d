signature HASH_CONS_MAP =
sig
  type 'k obj = 'k HashCons.obj
  type ('k, 'a) map

  val empty : ('k, 'a) map
  val isEmpty : ('k, 'a) map -> bool
  val singleton : 'k obj * 'a -> ('k, 'a) map
  val insert : ('k, 'a) map * 'k obj * 'a -> ('k, 'a) map
  val insert' : ('k obj * 'a) * ('k, 'a) map -> ('k, 'a) map
  val insertWith : ('a * 'a -> 'a) -> ('k, 'a) map * 'k obj * 'a -> ('k, 'a) map
  val insertWithi : ('k obj * 'a * 'a -> 'a) -> ('k, 'a) map * 'k obj * 'a -> ('k, 'a) map
  val find : ('k, 'a) map * 'k obj -> 'a option
  val lookup : ('k, 'a) map * 'k obj -> 'a
  val inDomain : ('k, 'a) map * 'k obj -> bool
  val remove : ('k, 'a) map * 'k obj -> ('k, 'a) map * 'a
  val numItems : ('k, 'a) map -> int
  val listItems : ('k, 'a) map -> 'a list
  val listItemsi : ('k, 'a) map -> ('k obj * 'a) list
  val listKeys : ('k, 'a) map -> 'k obj list
  val collate : ('a * 'a -> order) -> ('k, 'a) map * ('k, 'a) map -> order

  val unionWith : ('a * 'a -> 'a) -> ('k, 'a) map * ('k, 'a) map -> ('k, 'a) map
  val unionWithi : ('k obj * 'a * 'a -> 'a) -> ('k, 'a) map * ('k, 'a) map -> ('k, 'a) map
  val intersectWith : ('a * 'b -> 'c) -> ('k, 'a) map * ('k, 'b) map -> ('k, 'c) map
  val intersectWithi : ('k obj * 'a * 'b -> 'c) -> ('k, 'a) map * ('k, 'b) map -> ('k, 'c) map
  val mergeWith :
    ('a option * 'b option -> 'c option) -> ('k, 'a) map * ('k, 'b) map -> ('k, 'c) map
  val mergeWithi :
    ('k obj * 'a option * 'b option -> 'c option) -> ('k, 'a) map * ('k, 'b) map -> ('k, 'c) map

  val app : ('a -> unit) -> ('k, 'a) map -> unit
  val appi : ('k obj * 'a -> unit) -> ('k, 'a) map -> unit
  val map : ('a -> 'b) -> ('k, 'a) map -> ('k, 'b) map
  val mapi : ('k obj * 'a -> 'b) -> ('k, 'a) map -> ('k, 'b) map
  val fold : ('a * 'b -> 'b) -> 'b -> ('k, 'a) map -> 'b
  val foldi : ('k obj * 'a * 'b -> 'b) -> 'b -> ('k, 'a) map -> 'b
  val foldl : ('a * 'b -> 'b) -> 'b -> ('k, 'a) map -> 'b
  val foldli : ('k obj * 'a * 'b -> 'b) -> 'b -> ('k, 'a) map -> 'b
  val foldr : ('a * 'b -> 'b) -> 'b -> ('k, 'a) map -> 'b
  val foldri : ('k obj * 'a * 'b -> 'b) -> 'b -> ('k, 'a) map -> 'b
  val filter : ('a -> bool) -> ('k, 'a) map -> ('k, 'a) map
  val filteri : ('k obj * 'a -> bool) -> ('k, 'a) map -> ('k, 'a) map
  val mapPartial : ('a -> 'b option) -> ('k, 'a) map -> ('k, 'b) map
  val mapPartiali : ('k obj * 'a -> 'b option) -> ('k, 'a) map -> ('k, 'b) map
  val exists : ('a -> bool) -> ('k, 'a) map -> bool
  val existsi : ('k obj * 'a -> bool) -> ('k, 'a) map -> bool
  val all : ('a -> bool) -> ('k, 'a) map -> bool
  val alli : ('k obj * 'a -> bool) -> ('k, 'a) map -> bool
end

structure HashConsMap :> HASH_CONS_MAP =
struct
  structure ByTag = WordRedBlackMap

  type 'k obj = 'k HashCons.obj
  type ('k, 'a) map = ('k obj * 'a) ByTag.map

  val tag = HashCons.tag
  fun valueOf (_, value) = value
  fun keyed key value = (key, value)

  val empty = ByTag.empty
  val isEmpty = ByTag.isEmpty
  val numItems = ByTag.numItems
  val listItemsi = ByTag.listItems
  val appi = ByTag.app
  val filteri = ByTag.filter
  val existsi = ByTag.exists
  val alli = ByTag.all

  fun onEntries f ((key, a), (_, b)) = (key, f (key, a, b))
  fun withoutKey f (_, a, b) = f (a, b)

  fun insertWithi f (entries, key, value) =
    ByTag.insertWith (onEntries f) (entries, tag key, (key, value))

  fun insertWith f = insertWithi (withoutKey f)
  fun insert request = insertWith valueOf request
  fun insert' ((key, value), entries) = insert (entries, key, value)
  fun singleton entry = insert' (entry, empty)

  fun find (entries, key) = Option.map valueOf (ByTag.find (entries, tag key))
  fun lookup (entries, key) = valueOf (ByTag.lookup (entries, tag key))
  fun inDomain (entries, key) = ByTag.inDomain (entries, tag key)

  fun remove (entries, key) =
    let val (rest, (_, value)) = ByTag.remove (entries, tag key) in (rest, value) end

  fun listItems entries = List.map valueOf (listItemsi entries)
  fun listKeys entries = List.map (fn (key, _) => key) (listItemsi entries)
  fun collate compare = ByTag.collate (fn ((_, a), (_, b)) => compare (a, b))

  fun mergeWithi f =
    ByTag.mergeWith
      (fn (SOME (key, a), other) =>
            Option.map (keyed key) (f (key, SOME a, Option.map valueOf other))
        | (NONE, SOME (key, b)) => Option.map (keyed key) (f (key, NONE, SOME b))
        | (NONE, NONE) => NONE)

  fun unionWithi f = ByTag.unionWith (onEntries f)
  fun intersectWithi f = ByTag.intersectWith (onEntries f)
  fun unionWith f = unionWithi (withoutKey f)
  fun intersectWith f = intersectWithi (withoutKey f)
  fun mergeWith f = mergeWithi (withoutKey f)

  fun mapi f = ByTag.map (fn entry as (key, _) => (key, f entry))
  fun mapPartiali f = ByTag.mapPartial (fn entry as (key, _) => Option.map (keyed key) (f entry))
  fun foldli f = ByTag.foldl (fn ((key, value), result) => f (key, value, result))
  fun foldri f = ByTag.foldr (fn ((key, value), result) => f (key, value, result))

  fun app f = appi (f o valueOf)
  fun map f = mapi (f o valueOf)
  fun mapPartial f = mapPartiali (f o valueOf)
  fun filter test = filteri (test o valueOf)
  fun exists test = existsi (test o valueOf)
  fun all test = alli (test o valueOf)
  fun foldl f = foldli (withoutKey f)
  fun foldr f = foldri (withoutKey f)
  val fold = foldl
  val foldi = foldli
end
