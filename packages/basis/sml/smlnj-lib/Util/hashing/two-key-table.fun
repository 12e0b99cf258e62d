signature MONO_HASH2_TABLE =
sig
  structure Key1 : HASH_KEY
  structure Key2 : HASH_KEY

  type 'v hash_table

  val mkTable : int * exn -> 'v hash_table
  val clear : 'v hash_table -> unit
  val insert : 'v hash_table -> Key1.hash_key * Key2.hash_key * 'v -> unit
  val inDomain1 : 'v hash_table -> Key1.hash_key -> bool
  val inDomain2 : 'v hash_table -> Key2.hash_key -> bool
  val lookup1 : 'v hash_table -> Key1.hash_key -> 'v
  val lookup2 : 'v hash_table -> Key2.hash_key -> 'v
  val find1 : 'v hash_table -> Key1.hash_key -> 'v option
  val find2 : 'v hash_table -> Key2.hash_key -> 'v option
  val remove1 : 'v hash_table -> Key1.hash_key -> 'v
  val remove2 : 'v hash_table -> Key2.hash_key -> 'v
  val numItems : 'v hash_table -> int
  val listItems : 'v hash_table -> 'v list
  val listItemsi : 'v hash_table -> (Key1.hash_key * Key2.hash_key * 'v) list
  val app : ('v -> unit) -> 'v hash_table -> unit
  val appi : (Key1.hash_key * Key2.hash_key * 'v -> unit) -> 'v hash_table -> unit
  val map : ('v -> 'w) -> 'v hash_table -> 'w hash_table
  val mapi : (Key1.hash_key * Key2.hash_key * 'v -> 'w) -> 'v hash_table -> 'w hash_table
  val fold : ('v * 'r -> 'r) -> 'r -> 'v hash_table -> 'r
  val foldi : (Key1.hash_key * Key2.hash_key * 'v * 'r -> 'r) -> 'r -> 'v hash_table -> 'r
  val filter : ('v -> bool) -> 'v hash_table -> unit
  val filteri : (Key1.hash_key * Key2.hash_key * 'v -> bool) -> 'v hash_table -> unit
  val copy : 'v hash_table -> 'v hash_table
  val bucketSizes : 'v hash_table -> int list * int list
end

(* Either key finds an entry, so a new entry displaces any that shares a key with it. *)
functor Hash2TableFn
  (structure Key1 : HASH_KEY
   structure Key2 : HASH_KEY) :> MONO_HASH2_TABLE
  where type Key1.hash_key = Key1.hash_key
  where type Key2.hash_key = Key2.hash_key =
struct
  structure Key1 = Key1
  and Key2 = Key2
  structure First = HashTableFn (Key1)
  and Second = HashTableFn (Key2)

  type 'v hash_table =
    {entries : (Key2.hash_key * 'v) First.hash_table, index : Key1.hash_key Second.hash_table}

  fun mkTable request = {entries = First.mkTable request, index = Second.mkTable request}
  fun clear {entries, index} = (First.clear entries; Second.clear index)
  fun valueOf (_, value) = value

  fun inDomain1 {entries, index = _} key = First.inDomain entries key
  fun inDomain2 {entries = _, index} key = Second.inDomain index key
  fun lookup1 {entries, index = _} key = valueOf (First.lookup entries key)
  fun lookup2 (table as {entries = _, index}) key = lookup1 table (Second.lookup index key)
  fun find1 {entries, index = _} key = Option.map valueOf (First.find entries key)
  fun find2 (table as {entries = _, index}) key = Option.map (lookup1 table) (Second.find index key)

  fun remove1 {entries, index} key =
    let
      val (second, value) = First.remove entries key
    in
      ignore (Second.remove index second);
      value
    end

  fun remove2 (table as {entries = _, index}) key = remove1 table (Second.lookup index key)

  fun insert (table as {entries, index}) (first, second, value) =
    (if inDomain1 table first then ignore (remove1 table first) else ();
     if inDomain2 table second then ignore (remove2 table second) else ();
     First.insert entries (first, (second, value));
     Second.insert index (second, first))

  fun numItems {entries, index = _} = First.numItems entries
  fun bucketSizes {entries, index} = (First.bucketSizes entries, Second.bucketSizes index)

  fun foldi f initial {entries, index = _} =
    First.foldi (fn (first, (second, value), result) => f (first, second, value, result)) initial
      entries

  fun fold f initial table = foldi (fn (_, _, value, result) => f (value, result)) initial table
  fun listItems table = fold op :: [] table
  fun listItemsi table = foldi (fn (a, b, value, rest) => (a, b, value) :: rest) [] table
  fun appi f table = List.app f (listItemsi table)
  fun app f table = List.app f (listItems table)

  fun mapi f {entries, index} =
    {entries = First.mapi (fn (a, (b, value)) => (b, f (a, b, value))) entries,
     index = Second.copy index}

  fun map f table = mapi (fn (_, _, value) => f value) table
  fun copy table = map (fn value => value) table

  fun filteri test table =
    appi (fn entry as (key, _, _) => if test entry then () else ignore (remove1 table key)) table

  fun filter test table = filteri (fn (_, _, value) => test value) table
end
