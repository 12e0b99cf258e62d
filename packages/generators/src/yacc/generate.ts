import type { SourceFile } from "@knotml/source";
import type { Generated } from "../generated.js";
import { Problems, warnOfUnusedRules } from "../problems.js";
import { Reader } from "../reading/reader.js";
import { writeFile } from "../writing/output.js";
import { describeConflicts } from "./conflicts.js";
import { Derivations } from "./derivations.js";
import { describeTable } from "./description.js";
import { warnOfDoubts } from "./doubts.js";
import { emitFunctor, emitSignatures } from "./emit.js";
import type { Grammar, Rule } from "./grammar.js";
import { findLookaheads } from "./lookaheads.js";
import { parseParserSpecification } from "./parser.js";
import { resolveGrammar } from "./resolve.js";
import { buildStates, stateLimit, stepLimit } from "./states.js";
import { buildTable, reductionLimit, type Table } from "./table.js";

export interface GeneratedParser extends Generated {
  /** Whether the grammar asks, with `%verbose`, for its description to be written. */
  readonly verbose: boolean;
  /** The text of a `.desc` file: the conflicts and the states. Empty after an error. */
  describe(): string;
}

/** ML-Yacc. The two files are named after the specification, with `.sig` and then `.sml` added. */
export function generateParser(file: SourceFile): GeneratedParser {
  const problems = new Problems();
  const failure = { files: [], verbose: false, describe: () => "" };
  const result = problems.attempt(() => generate(file, problems)) ?? failure;
  return { ...result, diagnostics: problems.diagnostics };
}

function generate(file: SourceFile, problems: Problems): Omit<GeneratedParser, "diagnostics"> {
  const specification = parseParserSpecification(new Reader(file, problems));
  const { settings, divider } = specification;
  const refuse = (need: string): never =>
    problems.failAsTooLarge(`this parser needs ${need}`, divider);
  const grammar = resolveGrammar(specification, problems);
  const automaton =
    buildStates(grammar) ??
    refuse(`over ${stateLimit} states, or over ${stepLimit} steps to build`);
  const derivations = new Derivations(grammar);
  const lookaheads = findLookaheads(grammar, automaton, derivations);
  const table =
    buildTable(grammar, automaton, lookaheads, !settings.nodefault) ??
    refuse(`a table with over ${reductionLimit} reductions`);

  for (const warning of describeConflicts(table.conflicts, grammar, automaton, derivations)) {
    problems.warn(warning);
  }
  warnOfDoubts(specification, grammar, derivations, problems);
  const unreduced = findUnreduced(grammar, table);
  const note = "The start symbol never leads to such a rule, or the rule loses all its conflicts.";
  const spans = grammar.eop.length === 0 ? [] : unreduced.map(({ span }) => span);
  warnOfUnusedRules(problems, spans, "reduced", note);
  return {
    files: [
      writeFile(file, ".sig", emitSignatures(settings, grammar)),
      writeFile(file, ".sml", emitFunctor(specification, grammar, table)),
    ],
    verbose: settings.verbose ?? false,
    describe: () => describeTable(table, unreduced),
  };
}

function findUnreduced({ rules }: Grammar, { rows }: Table): Rule[] {
  const unreduced = new Set(rules);
  for (const { actions, otherwise } of rows) {
    for (const action of [otherwise, ...actions.values()]) {
      if (action.tag === "Reduce") unreduced.delete(action.rule);
    }
  }
  return [...unreduced];
}
