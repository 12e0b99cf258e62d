(* Matches ORD_MAP, and shows that a map is a tree. *)
functor TreeMap (Key : ORD_KEY) =
struct
  structure Key = Key
  open Tree

  type 'a map = (Key.ord_key, 'a) tree

  val empty = Leaf
  val numItems = size
  val firsti = least

  fun isEmpty entries = size entries = 0
  fun singleton (key, value) = Node (1, Leaf, key, value, Leaf)
  fun first entries = Option.map (fn (_, value) => value) (least entries)

  fun insertWithi combine (entries, key, value) =
    let
      fun into Leaf = singleton (key, value)
        | into (Node (count, left, k, v, right)) =
            case Key.compare (key, k) of
              LESS => balance (into left, k, v, right)
            | GREATER => balance (left, k, v, into right)
            | EQUAL => Node (count, left, key, combine (key, v, value), right)
    in
      into entries
    end

  fun insertWith combine request = insertWithi (fn (_, old, new) => combine (old, new)) request
  fun insert request = insertWithi (fn (_, _, new) => new) request
  fun insert' ((key, value), entries) = insert (entries, key, value)

  fun find (Leaf, _) = NONE
    | find (Node (_, left, k, value, right), key) =
        case Key.compare (key, k) of
          LESS => find (left, key)
        | GREATER => find (right, key)
        | EQUAL => SOME value

  fun found (SOME result) = result
    | found NONE = raise LibBase.NotFound

  fun lookup request = found (find request)
  fun inDomain request = isSome (find request)

  fun without (Leaf, _) = Leaf
    | without (Node (_, left, k, v, right), key) =
        case Key.compare (key, k) of
          LESS => balance (without (left, key), k, v, right)
        | GREATER => balance (left, k, v, without (right, key))
        | EQUAL => append (left, right)

  fun findAndRemove request = Option.map (fn value => (without request, value)) (find request)
  fun remove request = found (findAndRemove request)

  (* The entries below the key, its own value, and the entries above it. *)
  fun split (Leaf, _) = (Leaf, NONE, Leaf)
    | split (Node (_, left, k, v, right), key) =
        case Key.compare (key, k) of
          EQUAL => (left, SOME v, right)
        | LESS =>
            let
              val (below, value, above) = split (left, key)
            in
              (below, value, join (above, k, v, right))
            end
        | GREATER =>
            let
              val (below, value, above) = split (right, key)
            in
              (join (left, k, v, below), value, above)
            end

  (* Goes down the first map, and cuts the second to match. Where either has run out, a whole
     subtree of the other is dealt with at once. *)
  fun combine {onlyFirst, onlySecond, entry} =
    let
      fun walk (Leaf, second) = onlySecond second
        | walk (first, Leaf) = onlyFirst first
        | walk (Node (_, left, key, value, right), second) =
            let
              val (below, other, above) = split (second, key)
            in
              joinOptional (walk (left, below), key, entry (key, value, other), walk (right, above))
            end
    in
      walk
    end

  fun keep entries = entries
  fun discard _ = Leaf

  fun unionWithi f maps =
    combine
      {onlyFirst = keep,
       onlySecond = keep,
       entry = fn (key, a, SOME b) => SOME (f (key, a, b)) | (_, a, NONE) => SOME a}
      maps

  fun intersectWithi f maps =
    combine
      {onlyFirst = discard,
       onlySecond = discard,
       entry = fn (key, a, other) => Option.map (fn b => f (key, a, b)) other}
      maps

  fun mergeWithi f maps =
    combine
      {onlyFirst = mapPartiali (fn (key, a) => f (key, SOME a, NONE)),
       onlySecond = mapPartiali (fn (key, b) => f (key, NONE, SOME b)),
       entry = fn (key, a, other) => f (key, SOME a, other)}
      maps

  fun unionWith f maps = unionWithi (fn (_, a, b) => f (a, b)) maps
  fun intersectWith f maps = intersectWithi (fn (_, a, b) => f (a, b)) maps
  fun mergeWith f maps = mergeWithi (fn (_, a, b) => f (a, b)) maps

  fun foldl f initial entries = foldli (fn (_, value, result) => f (value, result)) initial entries
  fun foldr f initial entries = foldri (fn (_, value, result) => f (value, result)) initial entries
  fun appi f entries = foldli (fn (key, value, ()) => f (key, value)) () entries
  fun app f entries = appi (fn (_, value) => f value) entries
  fun map f entries = mapi (fn (_, value) => f value) entries
  fun mapPartial f entries = mapPartiali (fn (_, value) => f value) entries

  fun filteri test entries =
    mapPartiali (fn (key, value) => if test (key, value) then SOME value else NONE) entries

  fun filter test entries = filteri (fn (_, value) => test value) entries
  fun existsi test entries = isSome (findi test entries)
  fun exists test entries = existsi (fn (_, value) => test value) entries
  fun alli test entries = not (existsi (not o test) entries)
  fun all test entries = alli (fn (_, value) => test value) entries

  fun listItems entries = foldr op :: [] entries
  fun listItemsi entries = foldri (fn (key, value, rest) => (key, value) :: rest) [] entries
  fun listKeys entries = foldri (fn (key, _, rest) => key :: rest) [] entries

  fun collate compareValues (first, second) =
    let
      fun compare ([], []) = EQUAL
        | compare ([], _) = LESS
        | compare (_, []) = GREATER
        | compare ((k1, a) :: rest1, (k2, b) :: rest2) =
            case (case Key.compare (k1, k2) of
                    EQUAL => compareValues (a, b)
                  | order => order)
            of
              EQUAL => compare (rest1, rest2)
            | order => order
    in
      compare (listItemsi first, listItemsi second)
    end

  fun extends covers (larger, smaller) =
    alli
      (fn (key, b) =>
         case find (larger, key) of
           SOME a => covers (a, b)
         | NONE => false)
      smaller

  fun equiv same (first, second) = size first = size second andalso extends same (first, second)
end

functor RedBlackMapFn (K : ORD_KEY) :> ORD_MAP where type Key.ord_key = K.ord_key = TreeMap (K)
