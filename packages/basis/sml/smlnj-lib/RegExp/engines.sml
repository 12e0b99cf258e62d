(* One machine stands behind the three engines. They differ in whether a match shows its groups. *)
functor RegExpEngine (val showsGroups : bool) :> REGEXP_ENGINE =
struct
  type regexp = RegExpProgram.program
  type 's match = {pos : 's, len : int} MatchTree.match_tree

  val compile = RegExpProgram.compile

  fun shown (tree, rest) =
    (if showsGroups then tree else MatchTree.Match (MatchTree.root tree, []), rest)

  fun run options program getc = Option.map shown o RegExpMachine.run options program getc
  fun find program = run {anchored = false} program
  fun prefix program = run {anchored = true} program

  fun lengthOf (found : 's match) = #len (MatchTree.root found)

  (* The longest match wins, and the earliest rule among equals. *)
  fun match rules =
    let
      val compiled = map (fn (syntax, action) => (compile syntax, action)) rules

      fun try (getc, stream) ((program, action), best) =
        case (prefix program getc stream, best) of
          (NONE, _) => best
        | (SOME (found, rest), NONE) => SOME (found, rest, action)
        | (SOME (found, rest), SOME (rival, _, _)) =>
            if lengthOf found > lengthOf rival then SOME (found, rest, action) else best
    in
      fn getc => fn stream =>
        Option.map (fn (found, rest, action) => (action found, rest))
          (foldl (try (getc, stream)) NONE compiled)
    end
end

structure BackTrackEngine = RegExpEngine (val showsGroups = true)
structure ThompsonEngine = RegExpEngine (val showsGroups = false)
structure DfaEngine = RegExpEngine (val showsGroups = false)
