structure Id : sig type t = int end = struct type t = string end
