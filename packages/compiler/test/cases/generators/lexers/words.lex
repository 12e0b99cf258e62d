type lexresult = string option
fun eof () = NONE
val depth = ref 0
%%
%structure Words
%count
%s COMMENT;
digit = [0-9];
%%
<INITIAL>^#.*             => (SOME ("directive " ^ yytext));
<INITIAL>{digit}{2,3}     => (SOME ("short " ^ yytext));
<INITIAL>{digit}+ ("." {digit}+)? => (SOME ("number " ^ yytext));
<INITIAL>λ+ | "\226\134\146" => (SOME ("greek " ^ Int.toString (size yytext)));
<INITIAL>[]\-^a-c]+       => (SOME ("set " ^ yytext));
<INITIAL>"@"              => (SOME (Int.toString yypos ^ " on line " ^ Int.toString (!yylineno)));
"(*"                      => (depth := !depth + 1; YYBEGIN COMMENT; lex ());
<COMMENT>"*)"             => (depth := !depth - 1; if !depth = 0 then YYBEGIN INITIAL else (); lex ());
<COMMENT>.                => (continue ());
[\ \t\n.#]                => (continue ());
