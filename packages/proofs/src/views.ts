/** Conditions and machine states, as tables and pictures. */
import type { Term } from "@knotml/dependent/internal";
import {
  doc,
  inline,
  type Doc,
  type Drawing,
  type GraphEdge,
  type GraphNode,
  type TableRow,
} from "@knotml/source";
import { addressOf } from "./host/agent.js";
import type { Action, Condition, Goal, Point, Segment } from "./host/conditions.js";
import { wordsOf, type State } from "./machine.js";
import { Prover } from "./producer/prover.js";
import { showTerm } from "./text/print-formulas.js";
import { printLine } from "./text/print.js";

const show = ({ signature }: Point, term: Term): string => showTerm(term, signature);

/** σ */
export const showRegisters = (point: Point): string =>
  [...point.registers].map(([name, value]) => `${name} = ${show(point, value)}`).join(", ");

/** The layout of Figure 5-7: assumptions are indented by their branches, and goals are on the right. */
export function drawGoals({ actions }: Condition): Drawing {
  const rows = actions.map(({ title, point, assumed, goal }): TableRow => {
    const indentation = "  ".repeat(Math.min(point.segment.depth, 12));
    const isFresh = title === "Fresh values";
    const known = assumed?.formula
      ? `${assumed.declaration.name}: ${show(point, assumed.formula)}`
      : "";
    const action = `${indentation}${addressOf(point.position)}: ${title}`;
    if (isFresh) return { cells: [action, inline(showRegisters(point), 70), ""], tone: "faint" };
    return { cells: [action, known, goal ? `${goal.number}. ${show(point, goal.formula)}` : ""] };
  });
  return { tag: "Table", headings: ["Action", "Assumption", "Goal"], rows };
}

const segmentsShown = 80;

/** The tree of paths from each invariant. A stretch fails if the prover cannot prove one of its goals. */
export function drawPaths({ agent, actions }: Condition, isAdmitted: boolean): Drawing {
  const prover = new Prover(agent.policy);
  const isProved = ({ point, formula }: Goal): boolean =>
    isAdmitted || prover.find(point.premises, formula) !== undefined;
  const bySegment = new Map<Segment, Action[]>();
  for (const action of actions) {
    const { segment } = action.point;
    if (!bySegment.has(segment)) bySegment.set(segment, []);
    bySegment.get(segment)?.push(action);
  }
  const shown = [...bySegment].slice(0, segmentsShown);
  const ids = new Map(shown.map(([segment], position) => [segment, `p${position + 1}`]));
  const edges: GraphEdge[] = [];
  const nodes = shown.map(([segment, own]): GraphNode => {
    const [id = "", from] = [ids.get(segment), segment.parent && ids.get(segment.parent)];
    if (from !== undefined) edges.push({ from, to: id });
    const unproved = own.flatMap(({ goal }) => (goal && !isProved(goal) ? [goal] : []));
    const lines = own.flatMap(({ point, assumed, goal }) => {
      if (assumed?.formula) return [`if ${inline(show(point, assumed.formula), 40)}`];
      return goal
        ? [
            `${unproved.includes(goal) ? "✗" : "✓"} ${goal.number}. ${inline(show(point, goal.formula), 40)}`,
          ]
        : [];
    });
    const tone = unproved.length > 0 ? "bad" : own.some(({ goal }) => goal) ? "good" : undefined;
    return { id, label: [segment.title, ...lines].join("\n"), ...(tone && { tone }) };
  });
  const caption =
    bySegment.size > segmentsShown
      ? `The first ${segmentsShown} of ${bySegment.size} stretches of path`
      : "The paths from each invariant";
  return { tag: "Graph", caption, nodes, edges };
}

function registersOf({ registers, ghosts, agent }: State): [string, string][] {
  return [
    ...Object.entries(registers).map(([name, word]): [string, string] => [name, String(word)]),
    ...Object.entries(ghosts).map(([name, term]): [string, string] => [
      name,
      showTerm(term, agent.policy.signature),
    ]),
  ];
}

export const printRegisters = (state: State): Doc =>
  doc.list(
    "{",
    "}",
    registersOf(state).map((entry) => entry.join(" = ")),
  );

export function printNext({ agent, position }: State): Doc {
  if (typeof position !== "number") return position;
  const line = agent.code[position]?.line;
  return [`${addressOf(position)}: `, line ? inline(printLine(line), 80) : ""];
}

const wordsShown = 24;

export function drawMachine(state: State): Drawing {
  const addresses = [...new Set(wordsOf(state.run).map(([address]) => address))];
  const cells = addresses
    .slice(0, wordsShown)
    .map((address): TableRow => ({ cells: [address, String(state.memory.get(address))] }));
  const more: TableRow[] =
    addresses.length > wordsShown
      ? [{ cells: ["…", `${addresses.length - wordsShown} more`], tone: "faint" }]
      : [];
  const registers: Drawing = {
    tag: "Table",
    caption: "registers",
    rows: registersOf(state).map((entry) => ({ cells: entry })),
  };
  return {
    tag: "Row",
    parts:
      cells.length === 0
        ? [registers]
        : [registers, { tag: "Table", caption: "memory", rows: [...cells, ...more] }],
  };
}
