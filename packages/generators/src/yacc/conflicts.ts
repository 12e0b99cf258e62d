/** The wording of conflicts. */
import type { Diagnostic, Label } from "@knotml/source";
import { itemAt } from "../item-at.js";
import type { Derivations } from "./derivations.js";
import { findPathTo } from "./examples.js";
import { showRule, type Grammar, type GrammarSymbol } from "./grammar.js";
import type { Automaton } from "./states.js";
import type { Conflict } from "./table.js";

type Warning = Omit<Diagnostic, "severity">;

const warningLimit = 20;
const longestExample = 60;

/** The conflicts that one rule loses in one way make one warning, with an example of the first. */
export function describeConflicts(
  conflicts: readonly Conflict[],
  grammar: Grammar,
  automaton: Automaton,
  derivations: Derivations,
): Warning[] {
  const groups = groupConflicts(conflicts);
  const warnings = groups.slice(0, warningLimit).map((group) => {
    const path = findPathTo(itemAt(group, 0), grammar, automaton, derivations);
    return describeGroup(group, path && describeExample(itemAt(group, 0), path, derivations));
  });
  const others = groups.slice(warningLimit).flat();
  const [next] = others;
  if (!next) return warnings;
  const message = `${others.length} more conflicts, from this rule on, are not shown`;
  const help = "With `%verbose`, `knot yacc` lists them all in a `.desc` file.";
  return [...warnings, { code: "grammar-conflict", message, span: next.loser.span, help }];
}

export function kindOf({ winner }: Conflict): string {
  return winner ? "reduce/reduce" : "shift/reduce";
}

function groupConflicts(conflicts: readonly Conflict[]): Conflict[][] {
  const groups = new Map<string, Conflict[]>();
  for (const conflict of conflicts.toSorted((a, b) => a.loser.index - b.loser.index)) {
    const key = `${conflict.loser.index} ${conflict.winner?.index}`;
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(conflict);
  }
  return [...groups.values()];
}

function describeGroup(group: readonly Conflict[], example: string | undefined): Warning {
  const first = itemAt(group, 0);
  const { loser, winner, terminal } = first;
  const names = [...new Set(group.map(({ terminal }) => `\`${terminal.name.text}\``))];
  const shown = names.slice(0, 4).join(", ") + (names.length > 4 ? " and others" : "");
  const count = group.length === 1 ? "" : `${group.length} `;
  const reduced = { span: loser.span, text: `it could reduce by \`${showRule(loser)}\`` };
  const unranked = terminal.precedence ? "this rule" : `\`${terminal.name.text}\``;
  return {
    code: "grammar-conflict",
    message: `${count}${kindOf(first)} conflict${count && "s"} on ${shown}`,
    span: loser.span,
    labels: [reduced, ...labelWinners(first)],
    ...(example && { note: example }),
    help: winner
      ? "The earlier rule is chosen. One terminal of lookahead cannot tell the two apart."
      : `Give ${unranked} a precedence, with \`%left\`, \`%right\`, \`%nonassoc\` or \`%prec\`.`,
  };
}

function labelWinners({ state, terminal, winner }: Conflict): Label[] {
  if (winner) return [{ span: winner.span, text: `but it reduces by \`${showRule(winner)}\`` }];
  const shifting = state.items.filter(({ ahead }) => ahead?.symbol === terminal);
  return shifting.slice(0, 3).map(({ rule, dot }) => {
    return { span: rule.span, text: `but it shifts, for \`${showRule(rule, dot)}\`` };
  });
}

function describeExample(
  { terminal }: Conflict,
  path: readonly GrammarSymbol[],
  derivations: Derivations,
): string {
  const show = (symbols: readonly GrammarSymbol[]): string => {
    const names = symbols.slice(-longestExample).map(({ name }) => name.text);
    const omitted = symbols.length > longestExample ? ["…"] : [];
    return [...omitted, ...names, "•", terminal.name.text].join(" ");
  };
  const reached = `The parser has to choose at  ${show(path)}`;
  const length = path.reduce((sum, symbol) => sum + derivations.lengthOf(symbol), 0);
  if (length > longestExample || path.every(({ tag }) => tag === "Terminal")) return reached;
  return `${reached}\nas it does in the input      ${show(derivations.expand(path))}`;
}
