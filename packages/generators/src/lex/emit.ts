/** A lexer as SML: the structure that the ML-Lex manual describes, around the scanner. */
import { namesIn } from "../reading/sml.js";
import { blamedOn, sml, type Piece } from "../writing/output.js";
import type { LexerAutomaton } from "./automaton.js";
import { emitScanner, emitTables } from "./emit-scanner.js";
import { firstPositionIn } from "./flavours.js";
import type { LexerRule, LexerSpecification } from "./specification.js";

export function emitLexer(specification: LexerSpecification, automaton: LexerAutomaton): Piece {
  const { declarations, divider, commands, states } = specification;
  const { header, structure = "Mlex", posint } = commands;
  const stateValues = states.map((name, index) => {
    return `      val ${name} = STARTSTATE ${2 * index + 1}\n`;
  });
  return sml`${header ?? sml`structure ${structure}`} =
struct
  structure UserDeclarations =
  struct
${declarations}  end

  exception LexError
${posint ? sml`  structure yyPosition = ${posint}` : ""}
  structure Internal =
  struct
    exception LexerError
    type result = ${blamedOn(divider, "UserDeclarations.lexresult")}
    structure StartStates =
    struct
      datatype yystartstate = STARTSTATE of int
${stateValues}    end

    ${emitTables(automaton, states.length, commands)}  end

  ${emitOpening(specification)}
${emitScanner(specification)}
${emitLex(specification)}
    in
      lex
    end
end
`;
}

/** `yygone0` is the position just before the input. */
function emitOpening({ commands, flavour }: LexerSpecification): string {
  if (commands.posarg) return "fun makeLexer (yyinput, yygone0) =\n    let";
  const before = String(firstPositionIn(flavour) - 1).replace("-", "~");
  return `fun makeLexer yyinput =
    let
      val yygone0 = ${commands.posint ? `yyPosition.fromInt ${before}` : before}`;
}

/**
 * With `%arg`, `lex` takes the argument and gives `continue`. The user's declarations hide those
 * names, except under CM. They may hide any of the Basis too, so none of it is used from here on.
 */
function emitLex(specification: LexerSpecification): Piece {
  const { commands, flavour } = specification;
  const failure = flavour === "cm" ? 'Fail "stuck state"' : "LexError";
  const opening = `      fun yystuck () = raise ${failure}\n${flavour === "cm" ? "      open UserDeclarations\n" : ""}`;
  const loop = emitContinue(specification);
  if (!commands.arg) return sml`${opening}      fun lex () = continue ()\n      and ${loop}`;
  return sml`${opening}      fun lex (yyarg as ${commands.arg}) =
      let fun ${loop}
      in continue end`;
}

function emitContinue(specification: LexerSpecification): Piece {
  const { commands, rules, divider, flavour } = specification;
  const { arg, count, reject } = commands;
  const endOfInput = blamedOn(divider, `UserDeclarations.eof ${arg ? "yyarg" : "()"}`);
  const heading = reject
    ? "continue () = yyact (yymatch (), yyfirstRow ())\n      and yyact (yyrule, yyfirst)"
    : "continue ()";
  const retry = "yyact (yyrematch (yyfirst, yyrule, yyend), yyfirst)";
  const declarations = [
    reject ? "val yyend = yymatchEnd ()" : "val yyrule = yymatch ()",
    "val yypos = yyposition ()",
    count && "val yylines = yycountLines ()",
    count && flavour === "cm" && "val yylineno = yylineFrom yylines",
    reject && `fun REJECT () = ${count ? `(yyresetLines yylines; ${retry})` : retry}`,
    `open ${flavour === "cm" ? "" : "UserDeclarations "}Internal.StartStates`,
  ];
  return sml`${heading} : Internal.result =
        let
${declarations.flatMap((each) => (each ? `          ${each}\n` : []))}        in
          case yyrule of
            ~1 => ${endOfInput}${rules.map(emitAction)}          | _ => yystuck ()
        end`;
}

/** The text is cut out of the buffer only for an action that wants it. */
function emitAction({ action }: LexerRule, index: number): Piece {
  const typed = sml`(${action}              : Internal.result)`;
  const body = namesIn(action.text).has("yytext")
    ? sml`let val yytext = yymktext () in ${typed} end`
    : typed;
  return sml`          | ${index + 1} => ${body}\n`;
}
