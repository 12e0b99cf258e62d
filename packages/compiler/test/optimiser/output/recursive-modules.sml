(* The group is proved safe, so its members call each other as functions of one structure do. *)
structure rec Even :> sig val test : int -> bool end =
  struct fun test n = n = 0 orelse Odd.test (n - 1) end
and Odd :> sig val test : int -> bool end =
  struct fun test n = n <> 0 andalso Even.test (n - 1) end

val () = if Even.test 10 then print "even" else ()
