(* The chain passes through `List.app`, but points only at this file. *)
structure rec Menu :> sig val total : int ref end = struct
  val total = ref 0
  fun add item = total := !total + Prices.lookup item
  val () = List.app add ["tea"] handle Recursion.Undefined => print "too early\n"
end
and Prices :> sig val lookup : string -> int end = struct
  val lookup = size
end
