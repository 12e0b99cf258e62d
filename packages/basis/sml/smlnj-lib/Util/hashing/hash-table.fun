(* A table carries `'key hashing`: its two functions, or nothing if a functor fixes them. *)
functor Tables
  (type 'key key
   type 'key hashing
   val hash : 'key hashing * 'key key -> word
   val same : 'key hashing * 'key key * 'key key -> bool) =
struct
  datatype ('key, 'value) table =
    TABLE of {hashing : 'key hashing, missing : exn, buckets : ('key key, 'value) Buckets.buckets}

  fun create hashing (hint, missing) =
    TABLE {hashing = hashing, missing = missing, buckets = Buckets.create hint}

  fun bucketsOf (TABLE {buckets, ...}) = buckets

  fun place (TABLE {hashing, buckets, ...}, key) =
    (buckets, hash (hashing, key), fn other => same (hashing, key, other))

  fun required (_, SOME value) = value
    | required (TABLE {missing, ...}, NONE) = raise missing

  fun insertWithi combine table (key, value) =
    Buckets.insert combine (place (table, key)) (key, value)

  fun insertWith f table entry = insertWithi (fn (_, old, new) => f (old, new)) table entry
  fun insert table entry = insertWithi (fn (_, _, new) => new) table entry

  fun find table key = Buckets.find (place (table, key))
  fun lookup table key = required (table, find table key)
  fun inDomain table key = isSome (find table key)
  fun findAndRemove table key = Buckets.remove (place (table, key))
  fun remove table key = required (table, findAndRemove table key)

  fun numItems table = !(#count (bucketsOf table))
  fun bucketSizes table = Buckets.sizes (bucketsOf table)
  fun clear table = Buckets.assign (bucketsOf table, Buckets.create 0)

  fun foldi f initial table = Buckets.foldi f initial (bucketsOf table)
  fun fold f initial table = foldi (fn (_, value, result) => f (value, result)) initial table
  fun appi f table = foldi (fn (key, value, ()) => f (key, value)) () table
  fun app f table = appi (fn (_, value) => f value) table
  fun listItems table = fold op :: [] table
  fun listItemsi table = foldi (fn (key, value, rest) => (key, value) :: rest) [] table

  fun mapi f (TABLE {hashing, missing, buckets}) =
    TABLE {hashing = hashing, missing = missing, buckets = Buckets.mapPartiali (SOME o f) buckets}

  fun map f table = mapi (fn (_, value) => f value) table
  fun copy table = map (fn value => value) table

  fun revise f table = Buckets.assign (bucketsOf table, Buckets.mapPartiali f (bucketsOf table))
  fun modifyi f table = revise (SOME o f) table
  fun modify f table = modifyi (fn (_, value) => f value) table

  fun filteri test table =
    revise (fn (key, value) => if test (key, value) then SOME value else NONE) table

  fun filter test table = filteri (fn (_, value) => test value) table
end

functor HashTableFn (K : HASH_KEY) :> MONO_HASH_TABLE where type Key.hash_key = K.hash_key =
struct
  structure Key = K

  structure Generic =
    Tables
      (type 'key key = K.hash_key
       type 'key hashing = unit
       fun hash ((), key) = K.hashVal key
       fun same ((), a, b) = K.sameKey (a, b))
  open Generic

  type 'value hash_table = (unit, 'value) table
  fun mkTable request = create () request
end
