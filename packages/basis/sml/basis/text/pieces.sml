(* Loops over the characters of a string between two indices, for String and Substring. *)
structure Pieces =
struct
  fun translate f (s, start, stop) =
    let
      fun loop (index, text) =
        if index < stop then loop (index + 1, text ^ f (Primitive.string_unsafeSub (s, index)))
        else text
    in
      loop (start, "")
    end

  (* Cuts at each delimiter. `piece` takes the string and the two ends of a piece. *)
  fun split {keepEmpty, piece} isDelimiter (s, start, stop) =
    let
      fun add (first, last, pieces) =
        if keepEmpty orelse first < last then piece (s, first, last) :: pieces else pieces
      fun loop (first, index, pieces) =
        if index = stop then rev (add (first, index, pieces))
        else if isDelimiter (Primitive.string_unsafeSub (s, index)) then
          loop (index + 1, index + 1, add (first, index, pieces))
        else loop (first, index + 1, pieces)
    in
      loop (start, start, [])
    end

  fun join _ [] = ""
    | join separator (first :: rest) = foldl (fn (s, text) => text ^ separator ^ s) first rest

  fun compare (a : string, b) =
    if a < b then LESS
    else if a = b then EQUAL
    else GREATER
end
