import type { LexerFlavour } from "@knotml/generators";
import type { SourceFile } from "@knotml/source";
import type { Dice } from "../../packages/compiler/test/optimiser/types.js";
import { itemAt } from "../../packages/generators/src/item-at.js";
import {
  buildAutomaton,
  type LexerAutomaton,
} from "../../packages/generators/src/lex/automaton.js";
import {
  parseLexerSpecification,
  type LexerRule,
  type LexerSpecification,
} from "../../packages/generators/src/lex/specification.js";
import { Problems } from "../../packages/generators/src/problems.js";
import { Reader } from "../../packages/generators/src/reading/reader.js";
import { namesIn } from "../../packages/generators/src/reading/sml.js";
import { applyEdits, type Trial } from "./trial.js";

/** The expressions stay as they are written, so that each generator reads them for itself. */
export function lexerTrial(file: SourceFile, dice: Dice, flavour: LexerFlavour): Trial {
  const problems = new Problems();
  const specification = parseLexerSpecification(new Reader(file, problems), flavour);
  const automaton = buildAutomaton(specification, problems);
  const { declarations, commands, rules } = specification;
  const inputs = (count: number, tokens: number, noise: boolean): string[] =>
    Array.from({ length: count }, () => walk(specification, automaton, dice, tokens, noise));
  return {
    extension: "lex",
    commands: {
      theirs: flavour === "cm" ? ["ml-ulex", "--ml-lex-mode"] : ["ml-lex"],
      ours: ["lex", "--flavour", flavour],
    },
    specification: applyEdits(file.text, [
      [declarations.span, "type lexresult = bool\nfun eof _ = false\n"],
      [commands.header?.span, "structure Mlex"],
      [commands.structure?.span, "Mlex"],
      [commands.arg?.span, "(_ : unit)"],
      ...rules.map(
        (rule, index) => [rule.action.span, action(specification, rule, index)] as const,
      ),
    ]),
    driver: driver(specification),
    inputs: inputs(400, 25, true),
    longInputs: inputs(1000, 60, false),
  };
}

/** The start state that an action names last. */
function stateAfter({ states }: LexerSpecification, { action }: LexerRule): string | undefined {
  return [...namesIn(action.text)].findLast((name) => states.includes(name));
}

/** Like the real action, it may take the text, change the state, reject, or go on to the next token. */
function action(specification: LexerSpecification, rule: LexerRule, index: number): string {
  const { count, reject } = specification.commands;
  const names = namesIn(rule.action.text);
  const state = stateAfter(specification, rule);
  const goesOn = names.has("continue") || names.has("lex");
  const steps = [
    `Record.spend (); Record.note (${index} + yypos)`,
    ...(names.has("yytext") ? ["Record.note (size yytext)"] : []),
    ...(count && (!reject || specification.flavour === "cm") ? ["Record.note (!yylineno)"] : []),
    ...(state ? [`YYBEGIN ${state}`] : []),
    reject && names.has("REJECT") ? "REJECT ()" : goesOn ? "continue ()" : "true",
  ];
  return `(${steps.join("; ")})`;
}

/** Most inputs arrive a few characters at a time. */
function driver({ commands }: LexerSpecification): string {
  return `
fun runOne (index, input) =
  let
    val rest = ref (Substring.full input)
    fun read wanted =
      let
        val count = Int.min (if index mod 4 = 0 then wanted else index mod 4, Substring.size (!rest))
        val (first, others) = Substring.splitAt (!rest, count)
      in rest := others; Substring.string first end
    val next = Mlex.makeLexer ${commands.posarg ? "(read, 7)" : "read"} ${commands.arg ? "()" : ""}
    val () = (Record.hash := 0; Record.fuel := 10 * size input + 10)
    val ending = (while next () do (); "end") handle Record.Stuck => "stuck" | failure => exnName failure
  in Int.toString (!Record.hash) ^ " " ^ ending end`;
}

/** Random tokens, one after another. */
function walk(
  specification: LexerSpecification,
  { alphabet, states }: LexerAutomaton,
  dice: Dice,
  tokens: number,
  noise: boolean,
): string {
  let text = "";
  let start = 0;
  for (let count = 0; count < tokens; count += 1) {
    let state = itemAt(states, 2 * start + 1);
    for (let length = 0; length < 30; length += 1) {
      const target = dice.pick([0, ...new Set(state.next)].slice(state.rules.length > 0 ? 0 : 1));
      const open = target === 0 && state.rules.length === 0 ? state.next.find(Boolean) : target;
      if (!open) break;
      const { next } = state;
      const bytes = alphabet.classOfByte.flatMap((each, byte) => (next[each] === open ? byte : []));
      text += String.fromCharCode(
        noise && dice.below(60) === 0 ? dice.below(256) : dice.pick(bytes),
      );
      state = itemAt(states, open);
    }
    const rule = specification.rules[state.rules[0] ?? -1];
    const entered = rule && stateAfter(specification, rule);
    if (entered) start = specification.states.indexOf(entered);
  }
  return text;
}
