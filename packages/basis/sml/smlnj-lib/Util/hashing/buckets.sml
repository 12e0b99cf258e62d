(* Chained hash tables. An operation on one key is given its hash, and a test for it. *)
structure Buckets =
struct
  datatype ('key, 'value) chain = End | Entry of word * 'key * 'value * ('key, 'value) chain

  (* The number of chains is a power of two. *)
  type ('key, 'value) buckets = {chains : ('key, 'value) chain array ref, count : int ref}

  fun create hint : ('key, 'value) buckets =
    let
      fun fit n = if n >= hint orelse n >= 0x100000 then n else fit (2 * n)
    in
      {chains = ref (Array.array (fit 16, End)), count = ref 0}
    end

  (* The high bits are folded in, since many hash functions leave the low ones alike. *)
  fun slot (chains, hash) =
    Word.toIntX
      (Word.andb (Word.xorb (hash, Word.>> (hash, 0w16)), Word.fromInt (Array.length chains - 1)))

  fun foldChain _ (End, result) = result
    | foldChain f (Entry (hash, key, value, rest), result) =
        foldChain f (rest, f (hash, key, value, result))

  fun foldEntries f initial chains = Array.foldl (foldChain f) initial chains

  fun push chains (hash, key, value, ()) =
    let
      val index = slot (chains, hash)
    in
      Array.update (chains, index, Entry (hash, key, value, Array.sub (chains, index)))
    end

  fun grow chains =
    let
      val larger = Array.array (2 * Array.length (!chains), End)
    in
      foldEntries (push larger) () (!chains);
      chains := larger
    end

  fun find ({chains, ...} : ('key, 'value) buckets, hash, isKey) =
    let
      fun search End = NONE
        | search (Entry (h, key, value, rest)) =
            if h = hash andalso isKey key then SOME value else search rest
    in
      search (Array.sub (!chains, slot (!chains, hash)))
    end

  (* Replaces the entry of a key that is there by what `change` makes of the entries after it. *)
  fun edit ({chains, ...} : ('key, 'value) buckets, hash, isKey, change) =
    let
      val index = slot (!chains, hash)
      fun search End = End
        | search (Entry (h, key, value, rest)) =
            if h = hash andalso isKey key then change rest else Entry (h, key, value, search rest)
    in
      Array.update (!chains, index, search (Array.sub (!chains, index)))
    end

  fun insert combine (buckets as {chains, count}, hash, isKey) (key, value) =
    case find (buckets, hash, isKey) of
      SOME old =>
        let
          val new = combine (key, old, value)
        in
          edit (buckets, hash, isKey, fn rest => Entry (hash, key, new, rest))
        end
    | NONE =>
        (if !count >= Array.length (!chains) then grow chains else ();
         push (!chains) (hash, key, value, ());
         count := !count + 1)

  fun remove (place as (buckets as {count, ...} : ('key, 'value) buckets, hash, isKey)) =
    case find place of
      NONE => NONE
    | found => (edit (buckets, hash, isKey, fn rest => rest); count := !count - 1; found)

  fun foldi f initial ({chains, ...} : ('key, 'value) buckets) =
    foldEntries (fn (_, key, value, result) => f (key, value, result)) initial (!chains)

  fun mapPartiali f ({chains, ...} : ('key, 'value) buckets) =
    let
      val count = ref 0
      fun convert End = End
        | convert (Entry (hash, key, value, rest)) =
            case f (key, value) of
              SOME image => (count := !count + 1; Entry (hash, key, image, convert rest))
            | NONE => convert rest
      val old = !chains
    in
      {chains = ref (Array.tabulate (Array.length old, fn i => convert (Array.sub (old, i)))),
       count = count}
    end

  fun assign (target : ('key, 'value) buckets, {chains, count} : ('key, 'value) buckets) =
    (#chains target := !chains; #count target := !count)

  fun sizes ({chains, ...} : ('key, 'value) buckets) =
    Array.foldr (fn (chain, rest) => foldChain (fn (_, _, _, n) => n + 1) (chain, 0) :: rest) []
      (!chains)
end
