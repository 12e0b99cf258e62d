structure Main =
struct
  open Array

  fun swap (items, first, second) =
    let val (left, right) = (sub (items, first), sub (items, second))
    in update (items, first, right); update (items, second, left)
    end

  fun partition (items, pivot : int, index, stop, border) =
    if index = stop then (swap (items, border, stop); border)
    else if sub (items, index) < pivot
    then (swap (items, index, border); partition (items, pivot, index + 1, stop, border + 1))
    else partition (items, pivot, index + 1, stop, border)

  fun sort (items, low, high) =
    if low >= high then ()
    else
      let val middle = partition (items, sub (items, high), low, high, low)
      in sort (items, low, middle - 1); sort (items, middle + 1, high)
      end

  fun scatter index = Word.toInt (Word.>> (Word.fromInt index * 0wx9E3779B1, 0w4))

  fun doit count =
    let
      val size = 5000000 * count
      val items = tabulate (size, scatter)
    in
      sort (items, 0, size - 1);
      print (Int.toString (sub (items, size div 2)) ^ "\n")
    end
end
