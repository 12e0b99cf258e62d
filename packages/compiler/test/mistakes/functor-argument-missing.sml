functor Sort (Order : sig type t val compare : t * t -> order end) = struct end
structure Ints = Sort (struct type t = int end)
