(* An ordinary SML functor, which knows nothing of recursive modules. *)
signature ORDERED =
sig
  type t
  val compare : t * t -> order
end

functor SortedSet (Item : ORDERED) :>
sig
  type t
  val empty : t
  val add : Item.t * t -> t
  val toList : t -> Item.t list
end =
struct
  type t = Item.t list

  val empty = []

  fun add (item, []) = [item]
    | add (item, first :: rest) =
        case Item.compare (item, first) of
          LESS => item :: first :: rest
        | EQUAL => item :: rest
        | GREATER => first :: add (item, rest)

  fun toList items = items
end
