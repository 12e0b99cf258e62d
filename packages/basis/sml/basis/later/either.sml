signature EITHER =
sig
  datatype ('left, 'right) either = INL of 'left | INR of 'right

  val isLeft : ('left, 'right) either -> bool
  val isRight : ('left, 'right) either -> bool
  val asLeft : ('left, 'right) either -> 'left option
  val asRight : ('left, 'right) either -> 'right option
  val map : ('a -> 'c) * ('b -> 'd) -> ('a, 'b) either -> ('c, 'd) either
  val mapLeft : ('a -> 'c) -> ('a, 'b) either -> ('c, 'b) either
  val mapRight : ('b -> 'd) -> ('a, 'b) either -> ('a, 'd) either
  val app : ('left -> unit) * ('right -> unit) -> ('left, 'right) either -> unit
  val appLeft : ('left -> unit) -> ('left, 'right) either -> unit
  val appRight : ('right -> unit) -> ('left, 'right) either -> unit
  val fold : ('left * 'a -> 'a) * ('right * 'a -> 'a) -> 'a -> ('left, 'right) either -> 'a
  val proj : ('a, 'a) either -> 'a
  val partition : ('left, 'right) either list -> 'left list * 'right list
end

structure Either : EITHER =
struct
  datatype ('left, 'right) either = INL of 'left | INR of 'right

  fun cases (onLeft, _) (INL left) = onLeft left
    | cases (_, onRight) (INR right) = onRight right

  fun asLeft either = cases (SOME, fn _ => NONE) either
  fun asRight either = cases (fn _ => NONE, SOME) either
  fun isLeft either = isSome (asLeft either)
  fun isRight either = isSome (asRight either)

  fun map (onLeft, onRight) either = cases (INL o onLeft, INR o onRight) either
  fun mapLeft f either = map (f, Fn.id) either
  fun mapRight f either = map (Fn.id, f) either

  val app = cases
  fun appLeft f either = cases (f, ignore) either
  fun appRight f either = cases (ignore, f) either

  fun fold (onLeft, onRight) start either =
    cases (fn left => onLeft (left, start), fn right => onRight (right, start)) either

  fun proj either = cases (Fn.id, Fn.id) either
  fun partition items = (List.mapPartial asLeft items, List.mapPartial asRight items)
end
