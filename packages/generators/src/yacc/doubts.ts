/** What a grammar may say, but is unlikely to mean. */
import type { Problems } from "../problems.js";
import type { Derivations } from "./derivations.js";
import type { Grammar } from "./grammar.js";
import type { ParserSpecification } from "./specification.js";

export function warnOfDoubts(
  { divider }: ParserSpecification,
  grammar: Grammar,
  derivations: Derivations,
  problems: Problems,
): void {
  if (grammar.eop.length === 0) {
    const help = "Name the terminals that may follow the start symbol, as in `%eop EOF`.";
    problems.doubt("without `%eop`, this parser accepts nothing", divider, { help });
  }
  const used = new Set([grammar.goal, ...grammar.rules].flatMap(({ right }) => right));
  for (const nonterminal of grammar.nonterminals) {
    if (!used.has(nonterminal) || derivations.lengthOf(nonterminal) < Infinity) continue;
    const fault = nonterminal.rules.length === 0 ? "has no rules" : "matches no input at all";
    problems.doubt(`\`${nonterminal.name.text}\` ${fault}`, nonterminal.name.span);
  }
  warnOfShifts(grammar, problems);
  warnOfMissingValues(grammar, problems);
}

function warnOfShifts({ rules, noshift }: Grammar, problems: Problems): void {
  const unshiftable = new Set<unknown>(noshift);
  for (const { right, span } of rules) {
    const terminal = right.find((symbol) => unshiftable.has(symbol));
    if (!terminal) continue;
    problems.doubt(`this rule shifts \`${terminal.name.text}\`, despite \`%noshift\``, span);
  }
}

function warnOfMissingValues({ changes }: Grammar, problems: Problems): void {
  for (const { name, type, value } of new Set(changes.flatMap(({ to }) => to))) {
    if (!type || value) continue;
    const help = `Give it one: \`%value ${name.text} (…)\`.`;
    problems.doubt(`a repair may insert \`${name.text}\`, but has no value for it`, name.span, {
      help,
    });
  }
}
