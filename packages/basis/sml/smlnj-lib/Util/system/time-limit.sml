structure TimeLimit :
sig
  exception TimeOut
  val timeLimit : Time.time -> ('a -> 'b) -> 'a -> 'b
end =
struct
  exception TimeOut

  fun timeLimit time compute argument =
    case Deadline.within (time, fn () => compute argument) of
      SOME result => result
    | NONE => raise TimeOut
end
