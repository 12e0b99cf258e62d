signature HASH_KEY =
sig
  type hash_key

  val hashVal : hash_key -> word
  val sameKey : hash_key * hash_key -> bool
end

signature HASH_TABLE =
sig
  type ('k, 'v) hash_table

  val mkTable : ('k -> word) * ('k * 'k -> bool) -> int * exn -> ('k, 'v) hash_table
  val clear : ('k, 'v) hash_table -> unit
  val insert : ('k, 'v) hash_table -> 'k * 'v -> unit
  val insertWith : ('v * 'v -> 'v) -> ('k, 'v) hash_table -> 'k * 'v -> unit
  val insertWithi : ('k * 'v * 'v -> 'v) -> ('k, 'v) hash_table -> 'k * 'v -> unit
  val inDomain : ('k, 'v) hash_table -> 'k -> bool
  val lookup : ('k, 'v) hash_table -> 'k -> 'v
  val find : ('k, 'v) hash_table -> 'k -> 'v option
  val findAndRemove : ('k, 'v) hash_table -> 'k -> 'v option
  val remove : ('k, 'v) hash_table -> 'k -> 'v
  val numItems : ('k, 'v) hash_table -> int
  val listItems : ('k, 'v) hash_table -> 'v list
  val listItemsi : ('k, 'v) hash_table -> ('k * 'v) list
  val app : ('v -> unit) -> ('k, 'v) hash_table -> unit
  val appi : ('k * 'v -> unit) -> ('k, 'v) hash_table -> unit
  val map : ('v -> 'w) -> ('k, 'v) hash_table -> ('k, 'w) hash_table
  val mapi : ('k * 'v -> 'w) -> ('k, 'v) hash_table -> ('k, 'w) hash_table
  val fold : ('v * 'r -> 'r) -> 'r -> ('k, 'v) hash_table -> 'r
  val foldi : ('k * 'v * 'r -> 'r) -> 'r -> ('k, 'v) hash_table -> 'r
  val modify : ('v -> 'v) -> ('k, 'v) hash_table -> unit
  val modifyi : ('k * 'v -> 'v) -> ('k, 'v) hash_table -> unit
  val filter : ('v -> bool) -> ('k, 'v) hash_table -> unit
  val filteri : ('k * 'v -> bool) -> ('k, 'v) hash_table -> unit
  val copy : ('k, 'v) hash_table -> ('k, 'v) hash_table
  val bucketSizes : ('k, 'v) hash_table -> int list
end

signature MONO_HASH_TABLE =
sig
  structure Key : HASH_KEY

  type 'v hash_table

  val mkTable : int * exn -> 'v hash_table
  val clear : 'v hash_table -> unit
  val insert : 'v hash_table -> Key.hash_key * 'v -> unit
  val insertWith : ('v * 'v -> 'v) -> 'v hash_table -> Key.hash_key * 'v -> unit
  val insertWithi : (Key.hash_key * 'v * 'v -> 'v) -> 'v hash_table -> Key.hash_key * 'v -> unit
  val inDomain : 'v hash_table -> Key.hash_key -> bool
  val lookup : 'v hash_table -> Key.hash_key -> 'v
  val find : 'v hash_table -> Key.hash_key -> 'v option
  val findAndRemove : 'v hash_table -> Key.hash_key -> 'v option
  val remove : 'v hash_table -> Key.hash_key -> 'v
  val numItems : 'v hash_table -> int
  val listItems : 'v hash_table -> 'v list
  val listItemsi : 'v hash_table -> (Key.hash_key * 'v) list
  val app : ('v -> unit) -> 'v hash_table -> unit
  val appi : (Key.hash_key * 'v -> unit) -> 'v hash_table -> unit
  val map : ('v -> 'w) -> 'v hash_table -> 'w hash_table
  val mapi : (Key.hash_key * 'v -> 'w) -> 'v hash_table -> 'w hash_table
  val fold : ('v * 'r -> 'r) -> 'r -> 'v hash_table -> 'r
  val foldi : (Key.hash_key * 'v * 'r -> 'r) -> 'r -> 'v hash_table -> 'r
  val modify : ('v -> 'v) -> 'v hash_table -> unit
  val modifyi : (Key.hash_key * 'v -> 'v) -> 'v hash_table -> unit
  val filter : ('v -> bool) -> 'v hash_table -> unit
  val filteri : (Key.hash_key * 'v -> bool) -> 'v hash_table -> unit
  val copy : 'v hash_table -> 'v hash_table
  val bucketSizes : 'v hash_table -> int list
end
