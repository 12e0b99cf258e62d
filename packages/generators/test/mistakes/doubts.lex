%%
%%
[ \t]+ => (lex ());
[a-z]+ => (ID yytext);
"if" => (IF);
