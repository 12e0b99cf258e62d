(* What the generators write, and the parsers that `Join` and `JoinWithArg` make of it. *)

signature LEXER =
sig
  structure UserDeclarations :
  sig
    type ('a, 'b) token
    type pos
    type svalue
  end

  val makeLexer :
    (int -> string)
    -> unit
    -> (UserDeclarations.svalue, UserDeclarations.pos) UserDeclarations.token
end

signature ARG_LEXER =
sig
  structure UserDeclarations :
  sig
    type ('a, 'b) token
    type pos
    type svalue
    type arg
  end

  val makeLexer :
    (int -> string)
    -> UserDeclarations.arg
    -> unit
    -> (UserDeclarations.svalue, UserDeclarations.pos) UserDeclarations.token
end

signature PARSER_DATA =
sig
  type pos
  type svalue
  type arg
  type result
  structure LrTable : LR_TABLE
  structure Token : TOKEN
  sharing Token.LrTable = LrTable

  structure Actions :
  sig
    val actions :
      int * pos * (LrTable.state * (svalue * pos * pos)) list * arg
      -> LrTable.nonterm * (svalue * pos * pos) * (LrTable.state * (svalue * pos * pos)) list
    val void : svalue
    val extract : svalue -> result
  end

  structure EC :
  sig
    val is_keyword : LrTable.term -> bool
    val noShift : LrTable.term -> bool
    val preferred_change : (LrTable.term list * LrTable.term list) list
    val errtermvalue : LrTable.term -> svalue
    val showTerminal : LrTable.term -> string
    val terms : LrTable.term list
  end

  val table : LrTable.table
end

signature JOINED_PARSER =
sig
  structure Token : TOKEN
  structure Stream : STREAM
  exception ParseError
  type pos
  type svalue
  type arg
  type result

  val parse :
    int * (svalue, pos) Token.token Stream.stream * (string * pos * pos -> unit) * arg
    -> result * (svalue, pos) Token.token Stream.stream
  val sameToken : (svalue, pos) Token.token * (svalue, pos) Token.token -> bool
end

signature PARSER =
sig
  include JOINED_PARSER

  val makeLexer : (int -> string) -> (svalue, pos) Token.token Stream.stream
end

signature ARG_PARSER =
sig
  include JOINED_PARSER
  type lexarg

  val makeLexer : (int -> string) -> lexarg -> (svalue, pos) Token.token Stream.stream
end
