import { passNames } from "@knotml/codegen";

export const help = `Knot: Standard ML with recursive modules, compiled to JavaScript.

Usage:
  knot run FILE... [-- ARG...]     Compile and run a program
  knot check FILE...               Check it, and report errors and warnings
  knot build FILE... -o OUT.mjs    Write it as one module for Node, Deno or Bun
  knot [repl [FILE...]]            Load the files, and answer phrases at a prompt
  knot fmt [FILE|FOLDER...]        Lay out files in place, or else standard input
  knot new NAME                    Write a small project into the new folder NAME
  knot explain [CODE]              Explain an error or a warning, or list the codes
  knot lex FILE.lex...             ML-Lex: write FILE.lex.sml
  knot yacc FILE.grm...            ML-Yacc: write FILE.grm.sig and FILE.grm.sml
  knot lsp                         Serve an editor, over standard input and output
  knot calc NAME [FILE...]         Run one of the calculi (see knot calc --help)

A FILE is Standard ML (.sml, .sig, .fun), Knot (.knot) or a project (.mlb, .cm).

Options:
  --verify                Have the kernel check the elaborated program again
  --safe-recursion        Refuse recursive modules that are not proved safe
  --successor-ml          Allow Successor ML in every file
  --smlnj                 Read every file in SML/NJ's dialect
  --default-type TYPE     Make int an int32 (the default), an int64 or an intinf
  --default-ann TEXT      Start every file from one of MLton's annotations
  --path-var NAME=VALUE   Define $(NAME) in .mlb files, or $NAME in .cm files
  --define NAME[=N]       Define a variable for the #if of .cm files
  --no-cache              Neither read nor write .knot-cache/
  --verbose               Name each file as it is elaborated
  --watch                 Run, check or build again whenever a file changes
  --format text|json      With check: json prints the diagnostics as one array
  --print STAGE           With check: print the program's signature, or the
                          program as il, core, linked or final, or after a pass
  --export NAME           With build: write a library that exports the values of
                          structure NAME, and OUT.d.mts for TypeScript
  --source-map            With build: write OUT.mjs.map, so traces show the SML
  --whole-program         With run: optimise across the files of a large
                          project too, as build does
  --target HOST           Leave out the code for deep recursion under Deno and Bun
                          (node), or the quicker code for Node (portable)
  --no-places             Leave out the lines that uncaught exceptions name
  --no-optimise           Turn the optimiser off
  --no-pass PASS          Turn one of its passes off
  --check                 With fmt: write nothing, and list the files that would
                          change
  --width COLUMNS         With fmt: the width to fit in (100 by default)
  --stdin-name FILE       With fmt: the file that standard input stands for
  --flavour NAME          With lex: behave like ml-lex (the default), mlton or cm
  -h, --help              Print this text
  --version               Print the version

Passes: ${passNames.join(", ")}

Exit status: 0 success; 1 program rejected, or uncaught exception;
2 bad usage or unreadable file; 70 fault in Knot.
`;
