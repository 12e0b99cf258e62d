import type { SourceFile } from "@knotml/source";
import type { Generated } from "../generated.js";
import { Problems, warnOfUnusedRules } from "../problems.js";
import { Reader } from "../reading/reader.js";
import { writeFile } from "../writing/output.js";
import { buildAutomaton, type LexerAutomaton } from "./automaton.js";
import { emitLexer } from "./emit.js";
import type { LexerFlavour } from "./flavours.js";
import { parseLexerSpecification, type LexerSpecification } from "./specification.js";

export interface LexerOptions {
  /** Whose lexers to behave like. By default, `ml-lex`. */
  readonly flavour?: LexerFlavour;
}

/** ML-Lex. The one file is named after the specification, with `.sml` added. */
export function generateLexer(file: SourceFile, options: LexerOptions = {}): Generated {
  const { flavour = "ml-lex" } = options;
  const problems = new Problems();
  const lexer = problems.attempt(() => {
    const specification = parseLexerSpecification(new Reader(file, problems), flavour);
    const automaton = buildAutomaton(specification, problems);
    checkRulesMatch(specification, automaton, problems);
    return writeFile(file, ".sml", emitLexer(specification, automaton));
  });
  return { files: lexer ? [lexer] : [], diagnostics: problems.diagnostics };
}

function checkRulesMatch(
  { rules, commands }: LexerSpecification,
  { states }: LexerAutomaton,
  problems: Problems,
): void {
  const chosen = new Set(
    states.flatMap(({ rules }) => rules.slice(0, commands.reject ? undefined : 1)),
  );
  const spans = rules.filter((_, index) => !chosen.has(index)).map(({ span }) => span);
  const note = "Of the rules that match the longest text, the first is chosen.";
  warnOfUnusedRules(problems, spans, "chosen", note);
}
