(* Makes arrays and strings in linear time. *)
structure Build =
struct
  (* The limits of JavaScript engines. The run time checks the same two numbers. *)
  val maxLength = 100000000
  val maxStringSize = 536870888

  fun byteOfChar c = Primitive.word8_fromInt (ord c)
  fun charOfByte byte = Primitive.char_unsafeChr (Primitive.word8_toInt byte)

  fun checkLength (n, limit) = if n < 0 orelse n > limit then raise Size else ()

  (* Applies `action` to each index from `start` up to, but without, `stop`. *)
  fun for (start, stop, action) =
    if start < stop then (action start : unit; for (start + 1, stop, action)) else ()

  (* Applies `store` to each item and its index. *)
  fun storeEach (items, store) =
    let
      fun loop (_, []) = ()
        | loop (index, item :: rest) = (store (index, item) : unit; loop (index + 1, rest))
    in
      loop (0, items)
    end

  fun fillArray (n, f) =
    if n = 0 then Primitive.array_empty ()
    else
      let
        val () = checkLength (n, maxLength)
        val array = Primitive.array_new (n, f 0)
        fun fill index =
          if index = n then array
          else (Primitive.array_unsafeUpdate (array, index, f index); fill (index + 1))
      in
        fill 1
      end

  fun arrayOfList [] = Primitive.array_empty ()
    | arrayOfList (items as first :: _) =
        let
          val array = Primitive.array_new (length items, first)
          fun fill (_, []) = array
            | fill (index, item :: rest) =
                (Primitive.array_unsafeUpdate (array, index, item); fill (index + 1, rest))
        in
          fill (0, items)
        end

  (* A continuation that entered `f` again would change a sequence that is already in use. So in a
     program that can do that, all items are computed before any is stored. *)
  fun itemsFirst (n, f) =
    let
      fun gather (index, items) =
        if index = n then rev items else gather (index + 1, f index :: items)
    in
      checkLength (n, maxStringSize);
      arrayOfList (gather (0, []))
    end

  fun tabulateArray (n, f) =
    if Primitive.stack_mayReenter () then (checkLength (n, maxLength); itemsFirst (n, f))
    else fillArray (n, f)

  (* Calls `build` with a function that gives the same items as `f`, and is safe to fill with. *)
  fun withItems (n, f, build) =
    if Primitive.stack_mayReenter () then
      let
        val items = itemsFirst (n, f)
      in
        build (fn index => Primitive.array_unsafeSub (items, index))
      end
    else build f

  (* Up to this size, characters are gathered in a plain array, which is cheap to make. *)
  val shortString = 256

  fun stringOfBytes (n, fill) =
    let
      val bytes = Primitive.bytearray_new (n, 0w0)
    in
      fill (fn (index, c) => Primitive.bytearray_unsafeUpdate (bytes, index, byteOfChar c)) : unit;
      Primitive.bytearray_unsafeSlice (bytes, 0, n)
    end

  fun tabulateString (n, f) =
    if n <= shortString then Primitive.string_fromArray (tabulateArray (n, f))
    else
      withItems (n, f, fn item =>
        stringOfBytes (n, fn store => for (0, n, fn index => store (index, item index))))

  fun implode characters =
    let
      val n = length characters
    in
      if n <= shortString then Primitive.string_fromArray (arrayOfList characters)
      else stringOfBytes (n, fn store => storeEach (characters, store))
    end

  (* JavaScript appends in constant time, and copies once, when the result is first read. *)
  fun concat strings =
    let
      fun append ([], text) = text
        | append (s :: rest, text) = append (rest, text ^ s)
    in
      append (strings, "")
    end
end
