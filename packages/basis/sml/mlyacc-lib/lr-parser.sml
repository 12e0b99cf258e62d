structure LrParser : LR_PARSER =
struct
  structure Stream = Stream
  structure LrTable = LrTable
  structure Token = Token
  datatype token = datatype Token.token
  datatype action = datatype LrTable.action

  exception ParseError

  (* A repair may change the token at fault, or any of this many before it. *)
  val reach = 15

  (* The parser just after each of its shifts, the latest first: its stack, and its input. *)
  datatype ('stack, 'input) history = Start | Shifted of 'stack * 'input * ('stack, 'input) history

  fun toList Start = []
    | toList (Shifted (stack, input, earlier)) = (stack, input) :: toList earlier

  fun parse {table, lexer, arg, saction, void, ec, lookahead} =
    let
      fun stateOf ((state, _) :: _) = state
        | stateOf [] = raise ParseError

      fun reduce (rule, position, stack) =
        let
          val (nonterminal, entry, rest) = saction (rule, position, stack, arg)
        in
          (LrTable.goto table (stateOf rest, nonterminal), entry) :: rest
        end

      (* How many of the next `wanted` tokens cannot be shifted, and whether the input is accepted. *)
      fun tryParsing (_, _, 0) = (0, false)
        | tryParsing (stack, input as (TOKEN (term, entry as (_, left, _)), rest), wanted) =
            case LrTable.action table (stateOf stack, term) of
              SHIFT state => tryParsing ((state, entry) :: stack, Stream.get rest, wanted - 1)
            | REDUCE rule => tryParsing (reduce (rule, left, stack), input, wanted)
            | ACCEPT => (wanted, true)
            | ERROR => (wanted, false)

      (* How far past the error the parser gets, with a change that is `distance` tokens before it.
         Deleted tokens count as passed. So, as with SML/NJ's library, a deletion that is longer than
         the lookahead succeeds, even if that is 0. *)
      fun progressWith (stack, distance) {removed, inserted, input, left = _, right = _} =
        let
          val wanted = distance + length inserted - length removed + lookahead + 1
          val (unshifted, accepted) = tryParsing (stack, input, wanted)
          val progress = lookahead - unshifted - 1
        in
          if accepted andalso progress >= 0 then lookahead else progress
        end

      (* Of the changes that get the farthest, the most plausible kind, and then the earliest. *)
      fun chooseRepair places =
        let
          val best = ref NONE
          val bestProgress = ref 0
          fun consider (stack, distance) change =
            let
              val progress = progressWith (stack, distance) change
            in
              if progress > !bestProgress andalso progress >= Repair.requiredProgress ec change then
                (best := SOME (stack, distance, change); bestProgress := progress)
              else ()
            end
          fun tryAt changesOf ((stack, input), distance) =
            (app (consider (stack, distance)) (changesOf input); distance - 1)
        in
          app (fn changesOf => ignore (foldr (tryAt changesOf) (length places - 1) places))
            (Repair.kinds ec);
          !best
        end

      (* `recent` has `count` entries, and `older` the `reach` before them, if there were so many. *)
      fun run (stack, input as (TOKEN (term, entry as (_, left, _)), rest), recent, count, older) =
        case LrTable.action table (stateOf stack, term) of
          SHIFT state =>
            let
              val stack = (state, entry) :: stack
              val input = Stream.get rest
            in
              if count > reach then run (stack, input, Shifted (stack, input, Start), 1, recent)
              else run (stack, input, Shifted (stack, input, recent), count + 1, older)
            end
        | REDUCE rule => run (reduce (rule, left, stack), input, recent, count, older)
        | ACCEPT => (valueOf stack, Stream.cons input)
        | ERROR => recover (input, toList recent @ toList older)

      and valueOf ((_, (value, _, _)) :: _) = value
        | valueOf [] = raise ParseError

      and recover (input, history) =
        let
          val places = List.take (history, Int.min (length history, reach + 1))
        in
          case chooseRepair places of
            NONE => (Repair.reportFailure ec input; raise ParseError)
          | SOME (stack, distance, change) =>
              let
                val earlier = List.drop (places, distance + 1)
                val older =
                  foldr (fn ((stack, input), rest) => Shifted (stack, input, rest)) Start earlier
              in
                Repair.report ec change;
                run (stack, #input change, Shifted (stack, #input change, Start), 1, older)
              end
        end

      val input as (TOKEN (_, (_, left, _)), _) = Stream.get lexer
      val stack = [(LrTable.initialState table, (void, left, left))]
    in
      run (stack, input, Shifted (stack, input, Start), 1, Start)
    end
end
