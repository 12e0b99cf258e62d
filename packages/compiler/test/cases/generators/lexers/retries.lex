type lexresult = string
fun eof (seen : string list ref) = String.concatWith " " (rev (!seen))
%%
%structure Retries
%reject %posarg %posint Int64
%arg (seen);
%%
he|she  => (seen := yytext ^ Int64.toString yypos :: !seen; REJECT ());
[a-z]{3} => (seen := "<" ^ yytext ^ ">" :: !seen; REJECT ());
.       => (continue ());
