functor Sort (structure Order : sig type t end) = struct end
structure Ints = struct type t = int end
structure Sorted = Sort (Ints)
