signature HASH_CONS_SET =
sig
  type 'a obj = 'a HashCons.obj
  type 'a set

  val empty : 'a set
  val singleton : 'a obj -> 'a set
  val fromList : 'a obj list -> 'a set
  val toList : 'a set -> 'a obj list
  val listItems : 'a set -> 'a obj list
  val add : 'a set * 'a obj -> 'a set
  val add' : 'a obj * 'a set -> 'a set
  val addList : 'a set * 'a obj list -> 'a set
  val subtract : 'a set * 'a obj -> 'a set
  val subtract' : 'a obj * 'a set -> 'a set
  val subtractList : 'a set * 'a obj list -> 'a set
  val delete : 'a set * 'a obj -> 'a set
  val member : 'a set * 'a obj -> bool
  val isEmpty : 'a set -> bool
  val numItems : 'a set -> int

  val equal : 'a set * 'a set -> bool
  val compare : 'a set * 'a set -> order
  val isSubset : 'a set * 'a set -> bool
  val disjoint : 'a set * 'a set -> bool
  val union : 'a set * 'a set -> 'a set
  val intersection : 'a set * 'a set -> 'a set
  val difference : 'a set * 'a set -> 'a set

  val map : ('a obj -> 'b obj) -> 'a set -> 'b set
  val mapPartial : ('a obj -> 'b obj option) -> 'a set -> 'b set
  val app : ('a obj -> unit) -> 'a set -> unit
  val fold : ('a obj * 'b -> 'b) -> 'b -> 'a set -> 'b
  val foldl : ('a obj * 'b -> 'b) -> 'b -> 'a set -> 'b
  val foldr : ('a obj * 'b -> 'b) -> 'b -> 'a set -> 'b
  val partition : ('a obj -> bool) -> 'a set -> 'a set * 'a set
  val filter : ('a obj -> bool) -> 'a set -> 'a set
  val all : ('a obj -> bool) -> 'a set -> bool
  val exists : ('a obj -> bool) -> 'a set -> bool
  val find : ('a obj -> bool) -> 'a set -> 'a obj option
end

structure HashConsSet :> HASH_CONS_SET =
struct
  structure ByTag = WordRedBlackMap

  (* The sizes, folds and tests are those of the map. *)
  open ByTag

  type 'a obj = 'a HashCons.obj
  type 'a set = 'a obj ByTag.map

  val tag = HashCons.tag
  val toList = listItems
  val fold = foldl

  fun add (set, object) = insert (set, tag object, object)
  fun add' (object, set) = add (set, object)
  fun addList (set, objects) = List.foldl add' set objects
  fun fromList objects = addList (empty, objects)
  fun singleton object = add (empty, object)
  fun member (set, object) = inDomain (set, tag object)

  fun delete (set : 'a set, object) = #1 (remove (set, tag object))
  fun subtract (set, object) = if member (set, object) then delete (set, object) else set
  fun subtract' (object, set) = subtract (set, object)
  fun subtractList (set, objects) = List.foldl subtract' set objects

  fun union sets = unionWith (fn (object, _) => object) sets
  fun intersection sets = intersectWith (fn (object, _) => object) sets
  fun difference (first, second) = filter (fn object => not (member (second, object))) first

  fun equal sets = equiv (fn _ => true) sets
  fun compare sets = collate (fn _ => EQUAL) sets
  fun isSubset (part, whole) = extends (fn _ => true) (whole, part)
  fun disjoint sets = isEmpty (intersection sets)

  fun map f set = fromList (List.map f (toList set))
  fun mapPartial f set = fromList (List.mapPartial f (toList set))
  fun find test set = List.find test (toList set)

  fun partition test set =
    let val passed = filter test set in (passed, difference (set, passed)) end
end
