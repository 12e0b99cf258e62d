signature HASH_CONS =
sig
  type 'a tbl

  (* No two objects of a table have the same tag. *)
  type 'a obj = {nd : 'a, tag : word, hash : word}

  val new : {eq : 'a * 'a -> bool} -> 'a tbl
  val clear : 'a tbl -> unit

  val node : 'a obj -> 'a
  val tag : 'a obj -> word
  val same : 'a obj * 'a obj -> bool
  val compare : 'a obj * 'a obj -> order

  (* The word is a hash of the constructor. *)
  val cons0 : 'a tbl -> word * 'a -> 'a obj
  val cons1 : 'a tbl -> word * ('b obj -> 'a) -> 'b obj -> 'a obj
  val cons2 : 'a tbl -> word * ('b obj * 'c obj -> 'a) -> 'b obj * 'c obj -> 'a obj
  val cons3 :
    'a tbl -> word * ('b obj * 'c obj * 'd obj -> 'a) -> 'b obj * 'c obj * 'd obj -> 'a obj
  val cons4 :
    'a tbl
    -> word * ('b obj * 'c obj * 'd obj * 'e obj -> 'a)
    -> 'b obj * 'c obj * 'd obj * 'e obj
    -> 'a obj
  val cons5 :
    'a tbl
    -> word * ('b obj * 'c obj * 'd obj * 'e obj * 'f obj -> 'a)
    -> 'b obj * 'c obj * 'd obj * 'e obj * 'f obj
    -> 'a obj
  val consList : 'a tbl -> word * ('b obj list -> 'a) -> 'b obj list -> 'a obj

  (* These take the children from a record. *)
  val consR1 : 'a tbl -> word * ('b obj -> 'a) * ('r -> 'b obj) -> 'r -> 'a obj
  val consR2 : 'a tbl -> word * ('b obj * 'c obj -> 'a) * ('r -> 'b obj * 'c obj) -> 'r -> 'a obj
  val consR3 :
    'a tbl
    -> word * ('b obj * 'c obj * 'd obj -> 'a) * ('r -> 'b obj * 'c obj * 'd obj)
    -> 'r
    -> 'a obj
  val consR4 :
    'a tbl
    -> word * ('b obj * 'c obj * 'd obj * 'e obj -> 'a) * ('r -> 'b obj * 'c obj * 'd obj * 'e obj)
    -> 'r
    -> 'a obj
  val consR5 :
    'a tbl
    -> word * ('b obj * 'c obj * 'd obj * 'e obj * 'f obj -> 'a)
       * ('r -> 'b obj * 'c obj * 'd obj * 'e obj * 'f obj)
    -> 'r
    -> 'a obj
end

structure HashCons :> HASH_CONS =
struct
  type 'a obj = {nd : 'a, tag : word, hash : word}
  type 'a tbl = {objects : (word * 'a, 'a obj) HashTable.hash_table, nextTag : word ref}

  fun new {eq} : 'a tbl =
    {objects =
       HashTable.mkTable (fn (hash, _) => hash, fn ((_, a), (_, b)) => eq (a, b))
         (64, LibBase.NotFound),
     nextTag = ref 0w0}

  (* Tags go on rising, so that an old object is never taken for a new one. *)
  fun clear (table : 'a tbl) = HashTable.clear (#objects table)

  fun node (object : 'a obj) = #nd object
  fun tag (object : 'a obj) = #tag object
  fun same (a, b) = tag a = tag b
  fun compare (a, b) = Word.compare (tag a, tag b)

  fun cons0 ({objects, nextTag} : 'a tbl) (key as (hash, node)) =
    case HashTable.find objects key of
      SOME object => object
    | NONE =>
        let
          val object = {nd = node, tag = !nextTag, hash = hash}
        in
          nextTag := !nextTag + 0w1;
          HashTable.insert objects (key, object);
          object
        end

  fun cons table (seed, make) (children, tags) =
    cons0 table (foldl (fn (tag, hash) => hash * 0w16777619 + tag) seed tags, make children)

  fun cons1 table form a = cons table form (a, [tag a])
  fun cons2 table form (all as (a, b)) = cons table form (all, [tag a, tag b])
  fun cons3 table form (all as (a, b, c)) = cons table form (all, [tag a, tag b, tag c])
  fun cons4 table form (all as (a, b, c, d)) = cons table form (all, [tag a, tag b, tag c, tag d])

  fun cons5 table form (all as (a, b, c, d, e)) =
    cons table form (all, [tag a, tag b, tag c, tag d, tag e])

  fun consList table form children = cons table form (children, map tag children)

  fun consR1 table (seed, make, childrenOf) = cons1 table (seed, make) o childrenOf
  fun consR2 table (seed, make, childrenOf) = cons2 table (seed, make) o childrenOf
  fun consR3 table (seed, make, childrenOf) = cons3 table (seed, make) o childrenOf
  fun consR4 table (seed, make, childrenOf) = cons4 table (seed, make) o childrenOf
  fun consR5 table (seed, make, childrenOf) = cons5 table (seed, make) o childrenOf
end
