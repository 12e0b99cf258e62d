(* An expression as a nondeterministic automaton:
   Thompson, "Regular expression search algorithm". *)
structure RegExpProgram =
struct
  structure R = RegExpSyntax

  (* An int is the address of what comes next. A fork prefers its earlier addresses. *)
  datatype instruction =
      Consume of (char -> bool) * int
    | Fork of int list
    | AtLineStart of int
    | AtLineEnd of int
    | Open of int
    | Close of {group : int, next : int}
    | Accept

  type program = {code : instruction vector, entry : int}

  (* Intervals are written out, so a short expression can ask for a long program. *)
  val longest = 1000000

  fun parts (R.Group inner) = [inner]
    | parts (R.Interval (inner, _, _)) = [inner]
    | parts (R.Alt branches) = branches
    | parts (R.Concat pieces) = pieces
    | parts _ = []

  fun groupCount syntax =
    foldl (fn (part, count) => count + groupCount part)
      (case syntax of
         R.Group _ => 1
       | _ => 0)
      (parts syntax)

  (* Pairs each of a row of expressions with the number that its first group has. *)
  fun numbered (_, []) = []
    | numbered (first, syntax :: rest) =
        (first, syntax) :: numbered (first + groupCount syntax, rest)

  fun membership (set, wanted) =
    let
      val table = BoolVector.tabulate (Char.maxOrd + 1, fn i => R.CharSet.member (set, chr i))
    in
      fn c => BoolVector.sub (table, ord c) = wanted
    end

  fun compile syntax : program =
    let
      val code = DynamicArray.array (16, Accept)

      fun emit instruction =
        let
          val address = DynamicArray.bound code + 1
        in
          if address >= longest then raise R.CannotCompile
          else (DynamicArray.update (code, address, instruction); address)
        end

      fun times (count, prepend, next) =
        if count <= 0 then next else times (count - 1, prepend, prepend next)

      fun loop (body, exit) =
        let
          val fork = emit (Fork [])
        in
          DynamicArray.update (code, fork, Fork [body fork, exit]);
          fork
        end

      (* Gives a function that emits a copy of the expression before an address. *)
      fun translate (group, syntax) : int -> int =
        case syntax of
          R.Char wanted => consume (fn c => c = wanted)
        | R.MatchSet set => consume (membership (set, true))
        | R.NonmatchSet set => consume (membership (set, false))
        | R.Begin => emit o AtLineStart
        | R.End => emit o AtLineEnd
        | R.Concat [] => (fn next => emit (Fork [next]))
        | R.Concat pieces =>
            let
              val bodies = map translate (numbered (group, pieces))
            in
              fn next => foldr (fn (body, after) => body after) next bodies
            end
        | R.Alt branches =>
            let
              val bodies = map translate (numbered (group, branches))
            in
              fn next => emit (Fork (map (fn body => body next) bodies))
            end
        | R.Group inner =>
            emit o Open o translate (group + 1, inner)
            o (fn next => emit (Close {group = group, next = next}))
        | R.Interval (inner, least, most) => repeat (translate (group, inner), least, most)

      and consume test next = emit (Consume (test, next))

      and repeat (body, least, NONE) next = times (least, body, loop (body, next))
        | repeat (body, least, SOME most) next =
            if most < least then raise R.CannotCompile
            else
              times
                (least, body, times (most - least, fn more => emit (Fork [body more, next]), next))

      val entry = translate (1, syntax) (emit Accept)
    in
      {code = DynamicArray.toVector code, entry = entry}
    end
end
