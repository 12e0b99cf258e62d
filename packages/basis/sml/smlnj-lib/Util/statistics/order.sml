(* Each function rearranges the numbers that it is given. *)
structure RealOrderStats :
sig
  val select : real array * int -> real
  val select' : real ArraySlice.slice * int -> real
  val median : real array -> real
  val median' : real ArraySlice.slice -> real
end =
struct
  (* Hoare's Find, with random pivots. *)
  fun select' (numbers, rank) =
    let
      val generator = Random.rand (rank, ArraySlice.length numbers)
      fun at index : real = ArraySlice.sub (numbers, index)

      fun swap (i, j) =
        let
          val saved = at i
        in
          ArraySlice.update (numbers, i, at j);
          ArraySlice.update (numbers, j, saved)
        end

      (* Gives the bounds of the middle part, whose numbers equal the pivot. *)
      fun partition (pivot, smaller, next, larger) =
        if next = larger then (smaller, larger)
        else if at next < pivot then
          (swap (smaller, next); partition (pivot, smaller + 1, next + 1, larger))
        else if at next > pivot then
          (swap (next, larger - 1); partition (pivot, smaller, next, larger - 1))
        else partition (pivot, smaller, next + 1, larger)

      fun find (start, stop) =
        let
          val pivot = at (Random.randRange (start, stop - 1) generator)
          val (low, high) = partition (pivot, start, start, stop)
        in
          if rank < low then find (start, low)
          else if rank >= high then find (high, stop)
          else pivot
        end
    in
      if rank < 0 orelse rank >= ArraySlice.length numbers then raise Subscript
      else find (0, ArraySlice.length numbers)
    end

  fun median' numbers =
    let
      val count = ArraySlice.length numbers
      val upper = select' (numbers, count div 2)
    in
      if count mod 2 = 1 then upper else (select' (numbers, count div 2 - 1) + upper) / 2.0
    end

  fun select (numbers, rank) = select' (ArraySlice.full numbers, rank)
  fun median numbers = median' (ArraySlice.full numbers)
end
