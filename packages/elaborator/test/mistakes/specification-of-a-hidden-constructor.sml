structure rec A :> sig type t end = struct datatype t = T of real end
and C : sig datatype t = T of real end where type t = A.t = struct datatype t = datatype C.t end
