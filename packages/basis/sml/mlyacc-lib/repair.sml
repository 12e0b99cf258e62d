(* The changes to its input by which a parser may get past a syntax error, after Burke and Fisher,
   "A Practical Method for LR and LL Syntactic Error Diagnosis and Recovery". *)
structure Repair =
struct
  datatype token = datatype Token.token

  (* The next token, and those after it. *)
  type ('value, 'pos) input = ('value, 'pos) token * ('value, 'pos) token Stream.stream

  type ('value, 'pos) advice =
    {is_keyword : LrTable.term -> bool,
     noShift : LrTable.term -> bool,
     preferred_change : (LrTable.term list * LrTable.term list) list,
     errtermvalue : LrTable.term -> 'value,
     showTerminal : LrTable.term -> string,
     terms : LrTable.term list,
     error : string * 'pos * 'pos -> unit}

  type ('value, 'pos) change =
    {removed : LrTable.term list,
     inserted : LrTable.term list,
     left : 'pos,
     right : 'pos,
     input : ('value, 'pos) input}

  fun termOf (TOKEN (term, _), _) = term

  (* Replaces the first tokens of `input`, if there are so many before the end. New tokens have no
     width, and stand where the removed ones ended. *)
  fun replace (advice : ('value, 'pos) advice) (count, inserted) (input : ('value, 'pos) input) =
    let
      val (TOKEN (_, (_, left, _)), _) = input
      fun insert right (term, rest) =
        (TOKEN (term, (#errtermvalue advice term, right, right)), Stream.cons rest)
      fun remove (0, removed, right, rest) =
            [{removed = rev removed,
              inserted = inserted,
              left = left,
              right = right,
              input = foldr (insert right) rest inserted}]
        | remove (count, removed, _, (TOKEN (term, (_, _, right)), rest)) =
            if #noShift advice term then []
            else remove (count - 1, term :: removed, right, Stream.get rest)
    in
      remove (count, [], left, input)
    end

  fun startsWith _ ([], _) = true
    | startsWith noShift (term :: terms, input as (_, rest)) =
        termOf input = term
        andalso not (noShift term)
        andalso startsWith noShift (terms, Stream.get rest)

  (* Each kind of change, the most plausible first, as a function from an input to its changes. *)
  fun kinds (advice : ('value, 'pos) advice)
      : (('value, 'pos) input -> ('value, 'pos) change list) list =
    let
      fun preferred input =
        List.concat
          (map
             (fn (removed, inserted) =>
                if startsWith (#noShift advice) (removed, input) then
                  replace advice (length removed, inserted) input
                else [])
             (#preferred_change advice))
      fun anyTerminalFor count input =
        List.concat (map (fn term => replace advice (count, [term]) input) (#terms advice))
      fun deletion count = replace advice (count, [])
    in
      [preferred, anyTerminalFor 0, anyTerminalFor 1, deletion 1, deletion 2, deletion 3]
    end

  (* How many tokens past the error a change must let the parser go. A keyword changes much. *)
  fun requiredProgress (advice : ('value, 'pos) advice) ({inserted, ...} : ('value, 'pos) change) =
    if List.exists (#is_keyword advice) inserted then 4 else 1

  fun report (advice : ('value, 'pos) advice) (change : ('value, 'pos) change) =
    let
      val {removed, inserted, left, right, ...} = change
      fun show terms = concat (map (fn term => " " ^ #showTerminal advice term) terms)
      val action =
        if null inserted then "deleting " ^ show removed
        else if null removed then "inserting " ^ show inserted
        else "replacing " ^ show removed ^ " with " ^ show inserted
    in
      #error advice ("syntax error: " ^ action, left, right)
    end

  fun reportFailure (advice : ('value, 'pos) advice) (TOKEN (term, (_, left, _)), _) =
    #error advice ("syntax error found at " ^ #showTerminal advice term, left, left)
end
