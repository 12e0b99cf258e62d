(* Quicksort on an owned array. plain-sort.sml is the same on a plain one. *)
structure Main =
struct
  open OwnedArray

  fun partition (items, pivot : int, index, stop, border) =
    if index = stop then (border, swap (items, border, stop))
    else
      let val (item, items) = sub (items, index)
      in
        if item < pivot
        then partition (swap (items, index, border), pivot, index + 1, stop, border + 1)
        else partition (items, pivot, index + 1, stop, border)
      end

  fun sort (items, low, high) =
    if low >= high then items
    else
      let
        val (pivot, items) = sub (items, high)
        val (middle, items) = partition (items, pivot, low, high, low)
      in
        sort (sort (items, low, middle - 1), middle + 1, high)
      end

  fun scatter index = Word.toInt (Word.>> (Word.fromInt index * 0wx9E3779B1, 0w4))

  fun doit count =
    let
      val size = 5000000 * count
      val (median, _) = sub (sort (tabulate (size, scatter), 0, size - 1), size div 2)
    in
      print (Int.toString median ^ "\n")
    end
end
