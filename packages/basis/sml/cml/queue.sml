structure Queue :>
sig
  type 'a t

  val new : unit -> 'a t
  val isEmpty : 'a t -> bool
  val add : 'a t * 'a -> unit
  val peek : 'a t -> 'a option
  val take : 'a t -> 'a option
  val clear : 'a t -> unit

  (* Keeps the items that pass the test, and counts them. *)
  val keep : ('a -> bool) -> 'a t -> int
end =
struct
  (* The front is empty only if the whole is. The back is in reverse. *)
  type 'a t = {front : 'a list ref, back : 'a list ref}

  fun new () = {front = ref [], back = ref []}
  fun isEmpty ({front, ...} : 'a t) = null (!front)
  fun clear {front, back} = (front := []; back := [])

  fun add ({front, back}, item) = if null (!front) then front := [item] else back := item :: !back

  fun peek ({front, ...} : 'a t) =
    case !front of
      [] => NONE
    | first :: _ => SOME first

  fun take {front, back} =
    case !front of
      [] => NONE
    | [last] => (front := rev (!back); back := []; SOME last)
    | first :: rest => (front := rest; SOME first)

  fun keep test {front, back} =
    (front := List.filter test (!front @ rev (!back)); back := []; length (!front))
end
