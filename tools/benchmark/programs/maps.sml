(* Red-black maps from a functor, with integer and string keys. *)
signature ORDERED = sig type t val compare : t * t -> order end

functor Map (Key : ORDERED) :>
  sig
    type 'a map
    val empty : 'a map
    val insert : 'a map * Key.t * 'a -> 'a map
    val find : 'a map * Key.t -> 'a option
    val fold : (Key.t * 'a * 'b -> 'b) -> 'b -> 'a map -> 'b
  end =
struct
  datatype colour = Red | Black
  datatype 'a map = Leaf | Node of colour * 'a map * (Key.t * 'a) * 'a map

  val empty = Leaf

  fun rotated (a, x, b, y, c, z, d) = Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))

  fun balance (Black, Node (Red, Node (Red, a, x, b), y, c), z, d) = rotated (a, x, b, y, c, z, d)
    | balance (Black, Node (Red, a, x, Node (Red, b, y, c)), z, d) = rotated (a, x, b, y, c, z, d)
    | balance (Black, a, x, Node (Red, Node (Red, b, y, c), z, d)) = rotated (a, x, b, y, c, z, d)
    | balance (Black, a, x, Node (Red, b, y, Node (Red, c, z, d))) = rotated (a, x, b, y, c, z, d)
    | balance (colour, left, entry, right) = Node (colour, left, entry, right)

  fun insert (map, key, value) =
    let
      fun go Leaf = Node (Red, Leaf, (key, value), Leaf)
        | go (Node (colour, left, entry as (here, _), right)) =
            case Key.compare (key, here) of
              LESS => balance (colour, go left, entry, right)
            | GREATER => balance (colour, left, entry, go right)
            | EQUAL => Node (colour, left, (key, value), right)
    in
      case go map of
        Node (_, left, entry, right) => Node (Black, left, entry, right)
      | Leaf => Leaf
    end

  fun find (Leaf, _) = NONE
    | find (Node (_, left, (here, value), right), key) =
        case Key.compare (key, here) of
          LESS => find (left, key)
        | GREATER => find (right, key)
        | EQUAL => SOME value

  fun fold _ result Leaf = result
    | fold f result (Node (_, left, (key, value), right)) =
        fold f (f (key, value, fold f result left)) right
end

structure IntMap = Map (type t = int val compare = Int.compare)
structure StringMap = Map (type t = string val compare = String.compare)

structure Main =
struct
  fun keys (seed, count) = List.tabulate (count, fn i => (i * 7919 + seed) mod 30011)

  fun numbers seed =
    let
      fun insert (k, map) = IntMap.insert (map, k, k div 3)
      val map = foldl insert IntMap.empty (keys (seed, 20000))
      fun add (k, total) = total + getOpt (IntMap.find (map, k), 1)
    in
      foldl add 0 (keys (seed + 1, 60000)) mod 1000 + IntMap.fold (fn (_, _, n) => n + 1) 0 map
    end

  fun words seed =
    let
      fun count (k, map) =
        let val word = "w" ^ Int.toString (k mod 2003)
        in StringMap.insert (map, word, 1 + getOpt (StringMap.find (map, word), 0))
        end
      val counts = foldl count StringMap.empty (keys (seed, 10000))
    in
      StringMap.fold (fn (word, n, total) => total + n * size word) 0 counts
    end

  fun doit n =
    let val results = List.tabulate (25 * n, fn seed => numbers seed + words seed)
    in print (Int.toString (foldl op + 0 results) ^ "\n")
    end
end
