(* Runs all of a program's threads in step, as in Pike's "The text editor sam", so that time is
   linear in the text. It finds the leftmost match, and the longest of those. *)
structure RegExpMachine =
struct
  datatype instruction = datatype RegExpProgram.instruction

  type 's place = {stream : 's, offset : int, startsLine : bool}

  (* A group that is open, and the groups in it that have closed, by their numbers. *)
  type 's frame =
    {from : 's place, inner : {pos : 's, len : int} MatchTree.match_tree IntRedBlackMap.map}

  (* `frames` are the open groups, innermost first. The last is the whole match. *)
  type 's thread = {start : int, frames : 's frame list}

  fun openGroup ({start, frames} : 's thread, here) =
    {start = start, frames = {from = here, inner = IntRedBlackMap.empty} :: frames}

  (* A group that took no part in the match is not in the tree. *)
  fun innermostTree ({frames, ...} : 's thread, here : 's place) =
    let
      val {from, inner} = hd frames
    in
      MatchTree.Match
        ({pos = #stream from, len = #offset here - #offset from}, IntRedBlackMap.listItems inner)
    end

  fun closeGroup (thread as {start, frames = _ :: {from, inner} :: outer}, group, here) =
        let
          val inner = IntRedBlackMap.insert (inner, group, innermostTree (thread, here))
        in
          {start = start, frames = {from = from, inner = inner} :: outer}
        end
    | closeGroup _ = raise LibBase.Impossible "RegExpMachine.closeGroup"

  fun run {anchored} ({code, entry} : RegExpProgram.program) getc (stream : 's) =
    let
      (* The last offset at which a thread was at each address. Only the first to arrive goes on. *)
      val visited = Array.array (Vector.length code, ~1)
      val best : ('s thread * 's place) option ref = ref NONE

      fun canWin (thread : 's thread) =
        case !best of
          SOME (found, _) => #start thread <= #start found
        | NONE => true

      (* Takes a thread past all that consumes nothing. Those that accept the next character are
         added to `survivors`. *)
      fun advance (here : 's place, next) =
        let
          fun go ((address, thread), survivors) =
            if Array.sub (visited, address) = #offset here orelse not (canWin thread) then survivors
            else
              (Array.update (visited, address, #offset here);
               execute (Vector.sub (code, address), thread, survivors))

          and execute (instruction, thread, survivors) =
            let
              fun goIf (condition, target) =
                if condition then go ((target, thread), survivors) else survivors
            in
              case instruction of
                Consume (test, target) =>
                  if isSome next andalso test (valOf next) then (target, thread) :: survivors
                  else survivors
              | Fork targets =>
                  foldl (fn (to, others) => go ((to, thread), others)) survivors targets
              | AtLineStart target => goIf (#startsLine here, target)
              | AtLineEnd target => goIf (getOpt (next, #"\n") = #"\n", target)
              | Open target => go ((target, openGroup (thread, here)), survivors)
              | Close {group, next = target} =>
                  go ((target, closeGroup (thread, group, here)), survivors)
              | Accept => (best := SOME (thread, here); survivors)
            end
        in
          go
        end

      fun isSearching () = not (anchored orelse isSome (!best))

      fun step (here as {stream, offset, ...} : 's place, threads) =
        let
          val input = getc stream
          val fresh =
            if offset = 0 orelse isSearching () then
              [(entry, openGroup ({start = offset, frames = []}, here))]
            else []
          val survivors = foldl (advance (here, Option.map #1 input)) [] (threads @ fresh)
        in
          case input of
            NONE => ()
          | SOME (c, rest) =>
              if null survivors andalso not (isSearching ()) then ()
              else
                step ({stream = rest, offset = offset + 1, startsLine = c = #"\n"}, rev survivors)
        end
    in
      step ({stream = stream, offset = 0, startsLine = true}, []);
      Option.map (fn (thread, stop) => (innermostTree (thread, stop), #stream stop)) (!best)
    end
end
