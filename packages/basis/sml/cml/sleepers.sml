(* Whoever waits for a time, soonest first: a leftist heap. *)
structure Sleepers :>
sig
  type sleeper = {due : Time.time, isWaiting : unit -> bool, wake : unit -> unit}

  val add : sleeper -> unit
  val clear : unit -> unit

  (* When the first that still waits is due. *)
  val next : unit -> Time.time option

  (* Wakes those that are due, and tells whether there were any. *)
  val wakeDue : unit -> bool
end =
struct
  type sleeper = {due : Time.time, isWaiting : unit -> bool, wake : unit -> unit}

  datatype heap = Empty | Node of {rank : int, first : sleeper, left : heap, right : heap}

  fun rank Empty = 0
    | rank (Node {rank, ...}) = rank

  fun node (first, one, other) =
    if rank one >= rank other then
      Node {rank = rank other + 1, first = first, left = one, right = other}
    else Node {rank = rank one + 1, first = first, left = other, right = one}

  fun merge (Empty, heap) = heap
    | merge (heap, Empty) = heap
    | merge (one as Node a, other as Node b) =
        if Time.<= (#due (#first a), #due (#first b)) then
          node (#first a, #left a, merge (#right a, other))
        else node (#first b, #left b, merge (one, #right b))

  val heap = ref Empty

  (* Most time-outs are never reached. They are swept out after this many more have been added. *)
  val untilSweep = ref 64

  fun insert sleeper = heap := merge (!heap, node (sleeper, Empty, Empty))
  fun clear () = heap := Empty

  fun stillWaiting ([], found) = found
    | stillWaiting (Empty :: rest, found) = stillWaiting (rest, found)
    | stillWaiting (Node {first, left, right, ...} :: rest, found) =
        stillWaiting (left :: right :: rest, if #isWaiting first () then first :: found else found)

  fun sweep () =
    let
      val kept = stillWaiting ([!heap], [])
    in
      clear ();
      List.app insert kept;
      untilSweep := length kept + 64
    end

  fun add sleeper =
    (if !untilSweep = 0 then sweep () else untilSweep := !untilSweep - 1; insert sleeper)

  fun next () =
    case !heap of
      Empty => NONE
    | Node {first, left, right, ...} =>
        if #isWaiting first () then SOME (#due first) else (heap := merge (left, right); next ())

  fun wakeUntil (now, hasWoken) =
    case (next (), !heap) of
      (SOME due, Node {first, left, right, ...}) =>
        if Time.< (now, due) then hasWoken
        else (heap := merge (left, right); #wake first (); wakeUntil (now, true))
    | _ => hasWoken

  fun wakeDue () = isSome (next ()) andalso wakeUntil (Interrupts.now (), false)
end
