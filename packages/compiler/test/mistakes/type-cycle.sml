structure rec A :> sig type t end = struct
  type t = B.u list
end
and B :> sig type u = int * C.v end = struct type u = int * C.v end
and C :> sig type v end = struct
  type v = A.t option
end
