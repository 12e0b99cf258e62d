signature T = sig type t val x : t val show : t -> string end
functor Join (structure A : T structure B : T) = struct val text = A.show B.x end
