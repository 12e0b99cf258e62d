structure HashTable :> HASH_TABLE =
struct
  structure Generic =
    Tables
      (type 'key key = 'key
       type 'key hashing = ('key -> word) * ('key * 'key -> bool)
       fun hash ((hashKey, _), key) = hashKey key
       fun same ((_, sameKey), a, b) = sameKey (a, b))
  open Generic

  type ('key, 'value) hash_table = ('key, 'value) table
  val mkTable = create
end
