structure Values = LetLrValsFun (structure Token = LrParser.Token)
structure Lex = LetLexFun (structure Tokens = Values.Tokens)
structure Parser =
  JoinWithArg (structure ParserData = Values.ParserData structure Lex = Lex structure LrParser = LrParser)

fun parse lookahead text =
  let
    val rest = ref text
    val tokens = Parser.makeLexer (fn _ => !rest before rest := "") (size text + 2)
    fun complain (message, left, right) =
      print (concat ["  ", Int.toString left, "-", Int.toString right, " ", message, "\n"])
  in
    print (#1 (Parser.parse (lookahead, tokens, complain, text)) ^ "\n")
    handle Parser.ParseError => print (text ^ ": no parse\n")
  end

val () = app (parse 15)
  [ "1 - 2 - -3 ^ 4 ^ 5 < 6", "1 < 2 < 3", "1 2", "(1 + 2", "1 + 2)", "let val x < 1 in x end"
  , "let val x = 1", "let x = 1 in x + x end", "1 + + 2 + 3 + 4 ) + 5 + 6", ") ) ) ) ) )"
  , "val a = 1 + 2 + 3 + 4 in a end"
  , "1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 ) ^ 2" ]
val () = parse 0 "1 2"
