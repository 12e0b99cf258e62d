(* What all parsers share. *)

signature STREAM =
sig
  type 'a stream

  val streamify : (unit -> 'a) -> 'a stream
  val cons : 'a * 'a stream -> 'a stream
  val get : 'a stream -> 'a * 'a stream
end

signature LR_TABLE =
sig
  datatype ('a, 'b) pairlist = EMPTY | PAIR of 'a * 'b * ('a, 'b) pairlist
  datatype state = STATE of int
  datatype term = T of int
  datatype nonterm = NT of int
  datatype action =
      SHIFT of state
    | REDUCE of int
    | ACCEPT
    | ERROR
  type table
  exception Goto of state * nonterm

  val mkLrTable :
    {actions : ((term, action) pairlist * action) array,
     gotos : (nonterm, state) pairlist array,
     numStates : int,
     numRules : int,
     initialState : state}
    -> table
  val numStates : table -> int
  val numRules : table -> int
  val initialState : table -> state
  val describeActions : table -> state -> (term, action) pairlist * action
  val describeGoto : table -> state -> (nonterm, state) pairlist
  val action : table -> state * term -> action
  val goto : table -> state * nonterm -> state
end

signature TOKEN =
sig
  structure LrTable : LR_TABLE
  datatype ('a, 'b) token = TOKEN of LrTable.term * ('a * 'b * 'b)

  val sameToken : ('a, 'b) token * ('a, 'b) token -> bool
end

signature LR_PARSER =
sig
  structure Stream : STREAM
  structure LrTable : LR_TABLE
  structure Token : TOKEN
  sharing LrTable = Token.LrTable
  exception ParseError

  val parse :
    {table : LrTable.table,
     lexer : ('value, 'pos) Token.token Stream.stream,
     arg : 'arg,
     saction :
       int * 'pos * (LrTable.state * ('value * 'pos * 'pos)) list * 'arg
       -> LrTable.nonterm * ('value * 'pos * 'pos) * (LrTable.state * ('value * 'pos * 'pos)) list,
     void : 'value,
     ec :
       {is_keyword : LrTable.term -> bool,
        noShift : LrTable.term -> bool,
        preferred_change : (LrTable.term list * LrTable.term list) list,
        errtermvalue : LrTable.term -> 'value,
        showTerminal : LrTable.term -> string,
        terms : LrTable.term list,
        error : string * 'pos * 'pos -> unit},
     lookahead : int}
    -> 'value * ('value, 'pos) Token.token Stream.stream
end
