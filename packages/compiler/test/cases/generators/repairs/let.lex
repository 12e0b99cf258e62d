type pos = int
type svalue = Tokens.svalue
type ('a, 'b) token = ('a, 'b) Tokens.token
type lexresult = (svalue, pos) token
type arg = int
fun eof last = Tokens.EOF (last, last)
%%
%header (functor LetLexFun (structure Tokens : Let_TOKENS));
%arg (_ : int);
%%
" "+   => (continue ());
"let"  => (Tokens.LET (yypos, yypos + 3));
"in"   => (Tokens.IN (yypos, yypos + 2));
"end"  => (Tokens.END (yypos, yypos + 3));
"val"  => (Tokens.VAL (yypos, yypos + 3));
"="    => (Tokens.IS (yypos, yypos + 1));
"<"    => (Tokens.LESS (yypos, yypos + 1));
"+"    => (Tokens.PLUS (yypos, yypos + 1));
"-"    => (Tokens.MINUS (yypos, yypos + 1));
"^"    => (Tokens.POWER (yypos, yypos + 1));
"("    => (Tokens.OPEN (yypos, yypos + 1));
")"    => (Tokens.CLOSE (yypos, yypos + 1));
"?"    => (yytext); (* rejected *)
[a-z]+ => (Tokens.ID (yytext, yypos, yypos + size yytext));
[0-9]+ => (Tokens.NUM (valOf (Int.fromString yytext), yypos, yypos + size yytext));
