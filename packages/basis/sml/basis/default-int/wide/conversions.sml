structure Narrow = Primitive

(* Between the program's `int` and that of the primitives, which has 32 bits. *)
structure Convert =
struct
  fun widen n = Wide.fromLarge (Narrow.intinf_fromInt n)
  fun narrow n = Narrow.intinf_toInt (Wide.toLarge n)

  (* For an index or a size. The nearest narrow one is out of bounds too, and fails the same way. *)
  fun saturate (n : Wide.int) : Narrow.int =
    if n > 2147483647 then 2147483647
    else if n < ~2147483648 then ~2147483648
    else narrow n

  fun each convert items =
    let
      val count = Narrow.vector_length items
      fun item index = convert (Narrow.vector_unsafeSub (items, index))
      fun fill (array, index) =
        if index = count then array
        else (Narrow.array_unsafeUpdate (array, index, item index); fill (array, index + 1))
    in
      Narrow.array_unsafeFreeze
        (if count = 0 then Narrow.array_empty () else fill (Narrow.array_new (count, item 0), 1))
    end
end
