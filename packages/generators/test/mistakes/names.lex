%%
%s STRING;
letter = [a-z];
%%
<COMMENT>{letters}+ => (lex ());
[z-a] => (lex ());
