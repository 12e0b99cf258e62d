structure rec A : sig datatype t = Leaf | Node of t end = struct datatype t = Leaf end
