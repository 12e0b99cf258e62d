(* Closures that read later members are kept in a search tree, in a hash table, and in parsers. *)
functor Map (Key : sig type t val compare : t * t -> order end) = struct
  datatype 'a map = Empty | Node of 'a map * Key.t * 'a * 'a map
  fun insert (Empty, key, value) = Node (Empty, key, value, Empty)
    | insert (Node (left, k, v, right), key, value) =
        case Key.compare (key, k) of
          LESS => Node (insert (left, key, value), k, v, right)
        | GREATER => Node (left, k, v, insert (right, key, value))
        | EQUAL => Node (left, key, value, right)
  fun find (Empty, _) = NONE
    | find (Node (left, k, v, right), key) =
        case Key.compare (key, k) of
          LESS => find (left, key)
        | GREATER => find (right, key)
        | EQUAL => SOME v
end
structure Names = Map (struct type t = string val compare = String.compare end)

structure Table = struct
  fun new () = ref (Array.array (8, []))
  fun add (ref buckets) (key, value) =
    Array.update (buckets, key mod 8, (key, value) :: Array.sub (buckets, key mod 8))
  fun get (ref buckets) key =
    let val (_, value) = hd (Array.sub (buckets, key mod 8)) in value end
end

type 'a parser = char list -> ('a * char list) option
fun token c : char parser = fn x :: rest => if x = c then SOME (x, rest) else NONE | [] => NONE
fun return x input = SOME (x, input)
fun bind p f input = Option.mapPartial (fn (x, rest) => f x rest) (p input)
fun either (p, q) input = case p input of NONE => q input | result => result

structure rec Commands :> sig val run : string -> int val numbered : int -> int end = struct
  val named =
    foldl (fn ((name, action), map) => Names.insert (map, name, action)) Names.Empty
      [("depth", fn () => #1 (valOf (Nest.depth (explode "(())")))), ("zero", fn () => 0)]
  val table = Table.new ()
  val () = app (fn n => Table.add table (n, fn () => n + Commands.run "depth")) [1, 2, 3]
  val chosen = valOf (Names.find (named, "depth"))
  fun run "depth" = chosen ()
    | run name = valOf (Names.find (named, name)) ()
  fun numbered n = Table.get table n ()
end
and Nest :> sig val depth : int parser end = struct
  val inner = fn input => Nest.depth input
  val depth =
    either
      ( bind (token #"(") (fn _ => bind inner (fn n => bind (token #")") (fn _ => return (n + 1))))
      , return 0
      )
end

val () = print (Int.toString (Commands.numbered 3) ^ "\n")
