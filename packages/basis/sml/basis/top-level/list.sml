(* Here and in List, a function that recurs under `::` takes no stack: it compiles to a loop. *)

fun null [] = true
  | null _ = false

fun hd (first :: _) = first
  | hd [] = raise Empty

fun tl (_ :: rest) = rest
  | tl [] = raise Empty

fun length items =
  let
    fun count ([], n) = n
      | count (_ :: rest, n) = count (rest, Primitive.int_uncheckedAdd (n, 1))
  in
    count (items, 0)
  end

fun rev items =
  let
    fun move ([], reversed) = reversed
      | move (first :: rest, reversed) = move (rest, first :: reversed)
  in
    move (items, [])
  end

fun [] @ back = back
  | (first :: rest) @ back = first :: rest @ back

fun app f [] = ()
  | app f (first :: rest) = (f first : unit; app f rest)

fun map f [] = []
  | map f (first :: rest) = f first :: map f rest

fun foldl f result [] = result
  | foldl f result (first :: rest) = foldl f (f (first, result)) rest

fun foldr f result items = foldl f result (rev items)
