structure IntHashTable =
  HashTableFn
    (type hash_key = int
     val hashVal = Word.fromInt
     fun sameKey (a : int, b) = a = b)

structure WordHashTable =
  HashTableFn
    (type hash_key = word
     fun hashVal w = w
     fun sameKey (a : word, b) = a = b)
