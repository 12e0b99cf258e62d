(* Checks of index ranges. They are written so as never to overflow. *)
structure Range =
struct
  (* The number of items from `start` on, or `requested` if the sequence has that many there. *)
  fun count (length, start, requested) =
    if start < 0 orelse start > length then raise Subscript
    else
      case requested of
        NONE => length - start
      | SOME n => if n < 0 orelse n > length - start then raise Subscript else n

  fun check (length, start, count) =
    if start < 0 orelse count < 0 orelse start > length - count then raise Subscript else ()

  fun checkIndex (length, index) = if index < 0 orelse index >= length then raise Subscript else ()
end
