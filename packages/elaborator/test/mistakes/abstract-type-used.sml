structure Counter :> sig type t val zero : t end = struct type t = int val zero = 0 end
val one = Counter.zero + 1
