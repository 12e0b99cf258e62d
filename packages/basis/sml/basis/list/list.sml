structure List : LIST =
struct
  datatype list = datatype list
  exception Empty = Empty

  val null = null
  val length = length
  val op @ = op @
  val hd = hd
  val tl = tl
  val rev = rev
  val app = app
  val map = map
  val foldl = foldl
  val foldr = foldr

  fun last [] = raise Empty
    | last [item] = item
    | last (_ :: rest) = last rest

  fun getItem [] = NONE
    | getItem (first :: rest) = SOME (first, rest)

  fun drop (items, 0) = items
    | drop ([], _) = raise Subscript
    | drop (_ :: rest, n) = if n < 0 then raise Subscript else drop (rest, n - 1)

  fun take (_, 0) = []
    | take ([], _) = raise Subscript
    | take (first :: rest, n) = if n < 0 then raise Subscript else first :: take (rest, n - 1)

  fun nth (items, index) =
    case drop (items, index) of
      item :: _ => item
    | [] => raise Subscript

  fun revAppend ([], back) = back
    | revAppend (first :: rest, back) = revAppend (rest, first :: back)

  fun concat lists =
    let
      fun copy (first :: rest, others) = first :: copy (rest, others)
        | copy ([], []) = []
        | copy ([], [final]) = final
        | copy ([], next :: others) = copy (next, others)
    in
      copy ([], lists)
    end

  fun mapPartial _ [] = []
    | mapPartial f (first :: rest) =
        case f first of
          SOME image => image :: mapPartial f rest
        | NONE => mapPartial f rest

  fun find _ [] = NONE
    | find wanted (first :: rest) = if wanted first then SOME first else find wanted rest

  fun filter _ [] = []
    | filter keep (first :: rest) =
        if keep first then first :: filter keep rest else filter keep rest

  fun partition test items =
    let
      fun sort ([], passed, failed) = (rev passed, rev failed)
        | sort (first :: rest, passed, failed) =
            if test first then sort (rest, first :: passed, failed)
            else sort (rest, passed, first :: failed)
    in
      sort (items, [], [])
    end

  fun exists _ [] = false
    | exists test (first :: rest) = test first orelse exists test rest

  fun all _ [] = true
    | all test (first :: rest) = test first andalso all test rest

  fun tabulate (n, f) =
    let
      fun from index = if index = n then [] else f index :: from (index + 1)
    in
      if n < 0 then raise Size else from 0
    end

  fun collate _ ([], []) = EQUAL
    | collate _ ([], _) = LESS
    | collate _ (_, []) = GREATER
    | collate compare (x :: xs, y :: ys) =
        case compare (x, y) of
          EQUAL => collate compare (xs, ys)
        | unequal => unequal
end
