signature SET = sig type item type t val empty : t val add : item * t -> t end
functor Set (Item : sig type t end) :> SET = struct
  type item = Item.t
  type t = item list
  val empty = []
  val add = op ::
end
structure Ints = Set (struct type t = int end)
val one = Ints.add (1, Ints.empty)
