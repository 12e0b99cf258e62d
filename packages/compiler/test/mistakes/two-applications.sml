functor Table () :> sig type t val empty : t val size : t -> int end = struct
  type t = int list val empty = [] val size = length
end
structure A = Table ()
structure B = Table ()
val n = A.size B.empty
