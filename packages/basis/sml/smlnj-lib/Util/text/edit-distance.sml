(* Optimal string alignment: an edit inserts, deletes or replaces a character, or swaps two
   neighbours, and no part is edited twice. *)
structure EditDistance : sig val distance : string * string -> int end =
struct
  fun distance (source, target) =
    let
      val width = size target + 1
      fun agree (i, j) = String.sub (source, i - 1) = String.sub (target, j - 1)

      (* Row i has the distances from the first i characters to each prefix of the target. *)
      fun nextRow (i, previous, older) =
        let
          val row = Array.array (width, i)
          fun cell (0, _) = i
            | cell (j, _) =
                let
                  val replaced = Array.sub (previous, j - 1) + (if agree (i, j) then 0 else 1)
                  val shifted = Int.min (Array.sub (previous, j), Array.sub (row, j - 1)) + 1
                  val best = Int.min (replaced, shifted)
                in
                  if i > 1 andalso j > 1 andalso agree (i, j - 1) andalso agree (i - 1, j) then
                    Int.min (best, Array.sub (older, j - 2) + 1)
                  else best
                end
        in
          Array.modifyi cell row;
          row
        end

      fun rows (i, previous, older) =
        if i > size source then Array.sub (previous, width - 1)
        else rows (i + 1, nextRow (i, previous, older), previous)

      val top = Array.tabulate (width, fn j => j)
    in
      rows (1, top, top)
    end
end
