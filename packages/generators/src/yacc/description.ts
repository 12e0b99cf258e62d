/** The `.desc` file that `%verbose` asks for: the conflicts, and then each state. */
import { unreachable } from "@knotml/source";
import { kindOf } from "./conflicts.js";
import { showRule, type Rule } from "./grammar.js";
import type { Action, Conflict, Row, Table } from "./table.js";

export function describeTable({ rows, conflicts }: Table, unreduced: readonly Rule[]): string {
  const summary = ["reduce/reduce", "shift/reduce"].flatMap((kind) => {
    const { length } = conflicts.filter((conflict) => kindOf(conflict) === kind);
    return length === 0 ? [] : `${length} ${kind} conflict${length === 1 ? "" : "s"}`;
  });
  const warnings = unreduced.map((rule) => `warning: rule <${showRule(rule)}> is never reduced`);
  const byState = rows.map((): string[] => []);
  for (const conflict of conflicts) byState[conflict.state.index]?.push(describeConflict(conflict));
  const states = rows.flatMap((row, index) => [byState[index] ?? [], ...describeRow(row)]);
  const paragraphs = [summary, warnings, byState.flat(), ...states];
  return paragraphs
    .flatMap((lines) => (lines.length > 0 ? `${lines.join("\n")}\n` : []))
    .join("\n");
}

function describeConflict(conflict: Conflict): string {
  const { state, terminal, loser, winner } = conflict;
  const choices = winner
    ? `between rule ${loser.index} and rule ${winner.index} on ${terminal.name.text}`
    : `(shift ${terminal.name.text}, reduce by rule ${loser.index})`;
  return `error: state ${state.index}: ${kindOf(conflict)} conflict ${choices}`;
}

/** Of the predicted items, only those of empty rules are shown. */
function describeRow({ state, actions, otherwise }: Row): string[][] {
  const items = state.items.filter(({ dot, ahead }) => dot > 0 || !ahead || state.index === 0);
  const gotos = [...state.transitions].filter(([symbol]) => symbol.tag === "Nonterminal");
  return [
    [`state ${state.index}:`],
    items.map(({ rule, dot, ahead }) => {
      return `\t${showRule(rule, dot).replace("•", ".")}${ahead ? "" : `  (rule ${rule.index})`}`;
    }),
    [...actions].map(([{ name }, action]) => `\t${name.text}\t${describeAction(action)}`),
    gotos.map(([{ name }, next]) => `\t${name.text}\tgoto ${next.index}`),
    [`\t.\t${describeAction(otherwise)}`],
  ];
}

function describeAction(action: Action): string {
  switch (action.tag) {
    case "Shift":
      return `shift ${action.state.index}`;
    case "Reduce":
      return `reduce by rule ${action.rule.index}`;
    case "Accept":
    case "Error":
      return action.tag.toLowerCase();
    default:
      return unreachable(action);
  }
}
