(* The loops that read a vector, an array or a slice of either. *)
functor Traversals
  (type 'a elem
   type 'a sequence
   val length : 'a sequence -> int
   val unsafeSub : 'a sequence * int -> 'a elem) =
struct
  local
    fun next index = Primitive.int_uncheckedAdd (index, 1)
    fun previous index = Primitive.int_uncheckedSubtract (index, 1)
  in
    fun foldli f initial items =
      let
        val stop = length items
        fun loop (index, result) =
          if index < stop then loop (next index, f (index, unsafeSub (items, index), result))
          else result
      in
        loop (0, initial)
      end

    fun foldri f initial items =
      let
        fun loop (index, result) =
          if index < 0 then result
          else loop (previous index, f (index, unsafeSub (items, index), result))
      in
        loop (previous (length items), initial)
      end

    (* The index of the first item that passes the test, or else the length. *)
    fun search test items =
      let
        val stop = length items
        fun loop index =
          if index < stop andalso not (test (unsafeSub (items, index))) then loop (next index)
          else index
      in
        loop 0
      end

    fun findi test items =
      let
        fun loop index =
          if index < length items then
            let
              val found = (index, unsafeSub (items, index))
            in
              if test found then SOME found else loop (next index)
            end
          else NONE
      in
        loop 0
      end

    fun collate compare (left, right) =
      let
        fun loop index =
          if index = length left then (if index = length right then EQUAL else LESS)
          else if index = length right then GREATER
          else
            case compare (unsafeSub (left, index), unsafeSub (right, index)) of
              EQUAL => loop (next index)
            | unequal => unequal
      in
        loop 0
      end
  end

  fun foldl f initial items = foldli (fn (_, item, result) => f (item, result)) initial items
  fun foldr f initial items = foldri (fn (_, item, result) => f (item, result)) initial items
  fun appi f items = foldli (fn (index, item, ()) => f (index, item)) () items
  fun app f items = foldli (fn (_, item, ()) => f item) () items
  fun exists test items = search test items < length items
  fun all test items = search (fn item => not (test item)) items = length items

  fun find test items =
    case findi (fn (_, item) => test item) items of
      SOME (_, item) => SOME item
    | NONE => NONE
end
