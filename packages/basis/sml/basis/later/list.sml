structure Option : OPTION_2015 =
struct
  open Option

  fun isNone option = not (isSome option)

  fun fold f start (SOME value) = f (value, start)
    | fold _ start NONE = start
end

structure List : LIST_2015 =
struct
  open List

  fun unfoldr next source =
    let
      fun loop (source, items) =
        case next source of
          SOME (item, rest) => loop (rest, item :: items)
        | NONE => items
    in
      loop (source, [])
    end

  fun unfoldl next source = rev (unfoldr next source)

  fun reduce _ identity [] = identity
    | reduce f _ (first :: rest) = foldl f first rest

  fun foldli f start items =
    let
      fun loop (_, result, []) = result
        | loop (index, result, item :: rest) = loop (index + 1, f (index, item, result), rest)
    in
      loop (0, start, items)
    end

  fun revMapi f items = foldli (fn (index, item, images) => f (index, item) :: images) [] items
  fun revMap f items = revMapi (f o #2) items

  fun revMapPartiali f items =
    foldli (fn (index, item, images) => Option.fold op :: images (f (index, item))) [] items

  fun revMapPartial f items = revMapPartiali (f o #2) items
  fun appi f items = foldli (fn (index, item, ()) => f (index, item)) () items
  fun mapi f items = rev (revMapi f items)
  fun mapPartiali f items = rev (revMapPartiali f items)
  fun concatMapi f items = concat (mapi f items)
  fun concatMap f items = concat (map f items)
  fun foldMapl f g start items = foldl (fn (item, result) => f (g item, result)) start items
  fun foldMapr f g start items = foldMapl f g start (rev items)

  fun foldri f start items =
    foldl (fn ((index, item), result) => f (index, item, result)) start
      (revMapi (fn numbered => numbered) items)

  fun findi wanted items =
    let
      fun from (_, []) = NONE
        | from (index, item :: rest) =
            if wanted (index, item) then SOME (index, item) else from (index + 1, rest)
    in
      from (0, items)
    end

  val sub = nth

  fun splitAt (items, count) = (take (items, count), drop (items, count))

  fun update (items, index, item) =
    case splitAt (items, index) of
      (front, _ :: back) => front @ item :: back
    | (_, []) => raise Subscript
end
