structure LrTable : LR_TABLE =
struct
  datatype ('a, 'b) pairlist = EMPTY | PAIR of 'a * 'b * ('a, 'b) pairlist
  datatype state = STATE of int
  datatype term = T of int
  datatype nonterm = NT of int
  datatype action =
      SHIFT of state
    | REDUCE of int
    | ACCEPT
    | ERROR
  exception Goto of state * nonterm

  (* A state's lists, and the same as arrays that reach as far as their last symbol. *)
  type row =
    {actionList : (term, action) pairlist,
     gotoList : (nonterm, state) pairlist,
     actions : action array,
     otherwise : action,
     gotos : state array}

  type table = {rows : row vector, numStates : int, numRules : int, initialState : state}

  val nowhere = STATE ~1

  fun spread (pairs, indexOf, missing) =
    let
      fun measure (EMPTY, size) = size
        | measure (PAIR (key, _, rest), size) = measure (rest, Int.max (size, indexOf key + 1))
      val entries = Array.array (measure (pairs, 0), missing)
      fun fill EMPTY = entries
        | fill (PAIR (key, entry, rest)) = (Array.update (entries, indexOf key, entry); fill rest)
    in
      fill pairs
    end

  fun makeRow ((actionList, otherwise), gotoList) : row =
    {actionList = actionList,
     gotoList = gotoList,
     actions = spread (actionList, fn T index => index, otherwise),
     otherwise = otherwise,
     gotos = spread (gotoList, fn NT index => index, nowhere)}

  fun mkLrTable {actions, gotos, numStates, numRules, initialState} : table =
    let
      fun row state = makeRow (Array.sub (actions, state), Array.sub (gotos, state))
    in
      {rows = Vector.tabulate (Array.length actions, row),
       numStates = numStates,
       numRules = numRules,
       initialState = initialState}
    end

  fun numStates (table : table) = #numStates table
  fun numRules (table : table) = #numRules table
  fun initialState (table : table) = #initialState table

  fun rowOf (table : table, STATE index) = Vector.sub (#rows table, index)

  fun describeActions table state =
    let val {actionList, otherwise, ...} = rowOf (table, state) in (actionList, otherwise) end

  fun describeGoto table state = #gotoList (rowOf (table, state))

  fun action table (state, T index) =
    let
      val {actions, otherwise, ...} = rowOf (table, state)
    in
      if index < Array.length actions then Array.sub (actions, index) else otherwise
    end

  fun goto table (state, NT index) =
    let
      val {gotos, ...} = rowOf (table, state)
      val STATE next = if index < Array.length gotos then Array.sub (gotos, index) else nowhere
    in
      if next < 0 then raise Goto (state, NT index) else STATE next
    end
end

structure Token : TOKEN =
struct
  structure LrTable = LrTable
  datatype ('a, 'b) token = TOKEN of LrTable.term * ('a * 'b * 'b)

  fun sameToken (TOKEN (left, _), TOKEN (right, _)) = left = right
end
