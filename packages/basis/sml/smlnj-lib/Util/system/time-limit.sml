(* JavaScript cannot interrupt a running function. *)
structure TimeLimit :
sig
  exception TimeOut
  val timeLimit : Time.time -> ('a -> 'b) -> 'a -> 'b
end =
struct
  exception TimeOut
  fun timeLimit _ _ _ = System.unsupported "TimeLimit.timeLimit"
end
