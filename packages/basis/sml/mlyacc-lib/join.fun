(* A parser from its three parts: a lexer, a grammar's tables and actions, and the engine. *)

functor JoinParser
  (structure ParserData : PARSER_DATA
   structure LrParser : LR_PARSER
   sharing ParserData.LrTable = LrParser.LrTable
   sharing ParserData.Token = LrParser.Token) : JOINED_PARSER =
struct
  structure Token = ParserData.Token
  structure Stream = LrParser.Stream
  structure Actions = ParserData.Actions
  structure EC = ParserData.EC
  exception ParseError = LrParser.ParseError
  type pos = ParserData.pos
  type svalue = ParserData.svalue
  type arg = ParserData.arg
  type result = ParserData.result

  val sameToken = Token.sameToken

  fun parse (lookahead, lexer, error, arg) =
    let
      val ec =
        {is_keyword = EC.is_keyword,
         noShift = EC.noShift,
         preferred_change = EC.preferred_change,
         errtermvalue = EC.errtermvalue,
         showTerminal = EC.showTerminal,
         terms = EC.terms,
         error = error}
      val (value, rest) =
        LrParser.parse
          {table = ParserData.table,
           lexer = lexer,
           arg = arg,
           saction = Actions.actions,
           void = Actions.void,
           ec = ec,
           lookahead = lookahead}
    in
      (Actions.extract value, rest)
    end
end

functor Join
  (structure Lex : LEXER
   structure ParserData : PARSER_DATA
   structure LrParser : LR_PARSER
   sharing ParserData.LrTable = LrParser.LrTable
   sharing ParserData.Token = LrParser.Token
   sharing type Lex.UserDeclarations.svalue = ParserData.svalue
   sharing type Lex.UserDeclarations.pos = ParserData.pos
   sharing type Lex.UserDeclarations.token = ParserData.Token.token) : PARSER =
struct
  structure Parser =
    JoinParser
      (structure ParserData = ParserData
       structure LrParser = LrParser)
  open Parser

  fun makeLexer read = Stream.streamify (Lex.makeLexer read)
end

functor JoinWithArg
  (structure Lex : ARG_LEXER
   structure ParserData : PARSER_DATA
   structure LrParser : LR_PARSER
   sharing ParserData.LrTable = LrParser.LrTable
   sharing ParserData.Token = LrParser.Token
   sharing type Lex.UserDeclarations.svalue = ParserData.svalue
   sharing type Lex.UserDeclarations.pos = ParserData.pos
   sharing type Lex.UserDeclarations.token = ParserData.Token.token) : ARG_PARSER =
struct
  structure Parser =
    JoinParser
      (structure ParserData = ParserData
       structure LrParser = LrParser)
  open Parser
  type lexarg = Lex.UserDeclarations.arg

  fun makeLexer read argument = Stream.streamify (Lex.makeLexer read argument)
end
