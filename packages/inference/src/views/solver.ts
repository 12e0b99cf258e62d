/** A run of the solver by rules, state by state. */
import { doc, Fuel, inline, layout, type Doc, type Drawing, type TableRow } from "@knotml/source";
import type { Problem } from "../solvers/problem.js";
import { rewrite, type SolverStep } from "../solvers/rules/solve.js";
import {
  ranksIn,
  structuresOf,
  variablesOf,
  type Frame,
  type MultiEquation,
  type SolverState,
} from "../solvers/rules/state.js";
import { printConstraint, printEquation, printScheme } from "../text/print-constraints.js";
import { printType } from "../text/print-types.js";
import { drawEquations } from "./graphs.js";

const mostSteps = 1000;
const mostEquations = 30;
const mostFrames = 12;

const meanings: Readonly<Record<string, string>> = {
  start: "nothing is known yet",
  "S-Solve-Eq": "an equation goes to the unifier",
  "S-Solve-Id": "an identifier gives way to a fresh copy of its scheme",
  "S-Solve-And": "the right of a conjunction waits on the stack",
  "S-Solve-Ex": "new variables join the nearest let frame",
  "S-Solve-Let": "a let frame opens, one rank deeper",
  "S-Pop-And": "the constraint that waited is next",
  "S-Name-2": "the body of the scheme gets a name",
  "S-Compress": "a young variable gives way to its equal",
  "S-UnName": "a young variable that nothing uses goes",
  "S-LetAll": "variables that older ones determine become old",
  "S-Pop-Let": "the young equations become a scheme",
  "S-Pop-Env": "an identifier goes out of scope",
  "S-Fuse": "two multi-equations share a variable, and become one",
  "S-Stutter": "a repeated variable goes",
  "S-Decompose": "two terms have one head, so their parts are equal",
  "S-Name-1": "a part of a term gets a name",
  "S-Single": "an equation with one member says nothing",
  "S-Clash": "two terms with different heads cannot be equal",
  "S-Cycle": "a finite type cannot contain itself",
  "S-Mutate-LL": "each row must have the other's label",
  "S-Mutate-DL": "a uniform row has its type at this label too",
  "S-Mutate-GD": "a constructor of rows moves under ∂",
  "S-Mutate-GL": "a constructor of rows applies label by label",
};

/** The first steps, and whether there are more. */
function firstSteps(problem: Problem): { steps: SolverStep[]; isCut: boolean } {
  const steps: SolverStep[] = [];
  for (const step of rewrite(problem, new Fuel(Infinity))) {
    if (steps.length > mostSteps) return { steps, isCut: true };
    steps.push(step);
  }
  return { steps, isCut: false };
}

const cutNotice = `Only the first ${mostSteps} steps are shown.`;

function printFrame(frame: Frame): Doc {
  if (frame.tag === "And") return ["• ∧ ", printConstraint(frame.next)];
  if (frame.tag === "Environment")
    return [`let ${frame.name} : `, printScheme(frame.scheme), " in •"];
  const head = `let ${frame.name} : ∀${frame.variables.join(" ")}[•]. `;
  return [head, printType(frame.type), " in …"];
}

/** The newest multi-equations, each with the least rank of its variables. */
function rankedEquations({ stack, equations }: SolverState): [MultiEquation, string][] {
  const ranks = ranksIn(stack);
  return equations.slice(-mostEquations).map((equation) => {
    const own = variablesOf(equation).map((name) => ranks.get(name) ?? 0);
    return [equation, own.length === 0 ? "" : String(Math.min(...own))];
  });
}

/** The members have no order, and are easiest to read with the variables first. */
const printMembers = (equation: MultiEquation): Doc =>
  printEquation([...equation.filter(({ tag }) => tag === "Variable"), ...structuresOf(equation)]);

const older = (count: number): string[] => (count > 0 ? [`(${count} older)`] : []);

const framesOf = ({ stack }: SolverState): string[] => [
  ...older(stack.length - mostFrames),
  ...stack.slice(-mostFrames).map((frame) => inline(printFrame(frame), 100)),
];

/** S; U; C, as lines. A part that is as it was `before` is left out. */
export function printSolverState(state: SolverState | false, before?: SolverState | false): Doc {
  if (state === false) return "false";
  const differs = (part: keyof SolverState): boolean => !before || before[part] !== state[part];
  const equations = rankedEquations(state).map(
    ([equation, rank]) => inline(printMembers(equation), 100) + (rank && `   (rank ${rank})`),
  );
  const hidden = older(state.equations.length - mostEquations);
  const part = (letter: string, lines: readonly Doc[], empty: string): Doc[] =>
    (lines.length === 0 ? [empty] : lines).map((line, index) => [index ? "   " : letter, line]);
  return doc.join(doc.hardLine, [
    ...(differs("stack") ? part("S  ", framesOf(state), "•") : []),
    ...(differs("equations") ? part("U  ", [...hidden, ...equations], "true") : []),
    ...(differs("goal") ? part("C  ", [inline(printConstraint(state.goal), 100)], "") : []),
  ]);
}

export function printRun(problem: Problem): Doc {
  const { steps, isCut } = firstSteps(problem);
  const blocks = steps.map(({ rule, state }, index): Doc => {
    const body = printSolverState(state, steps[index - 1]?.state);
    return [`${index}. ${rule}`, doc.indent(doc.hardLine, body)];
  });
  return doc.join(doc.hardLine, isCut ? [...blocks, cutNotice] : blocks);
}

export function drawRun(problem: Problem): Drawing {
  const { steps, isCut } = firstSteps(problem);
  const parts = steps.map((step, index) => drawStep(step, steps[index - 1]?.state));
  return { tag: "Steps", parts: isCut ? [...parts, { tag: "Text", text: cutNotice }] : parts };
}

/** A failure is drawn over the state in which it was found. */
function drawStep({ rule, state }: SolverStep, before: SolverState | false | undefined): Drawing {
  const shown = (state || before) as SolverState;
  const earlier = new Set(before ? before.equations : []);
  const isNew = (equation: MultiEquation): boolean => !earlier.has(equation);
  const equations = rankedEquations(shown);
  const rows = equations.map(([equation, rank]): TableRow => ({
    cells: [inline(printMembers(equation), 200), rank],
    tone: isNew(equation) ? "active" : undefined,
  }));
  const hidden = older(shown.equations.length - mostEquations).map((text) => ({ cells: [text] }));
  const goal = layout(printConstraint(shown.goal), { width: 56, maxLength: 600 });
  const unifier: Drawing = {
    tag: "Row",
    caption: "U, what is known",
    parts: [
      { tag: "Table", headings: ["Multi-equation", "Rank"], rows: [...hidden, ...rows] },
      drawEquations(
        equations.map(([equation]) => equation),
        isNew,
      ),
    ],
  };
  return {
    tag: "Column",
    parts: [
      { tag: "Text", text: `${rule}: ${meanings[rule]}`, tone: state ? "active" : "bad" },
      ...(rows.length > 0 ? [unifier] : []),
      { tag: "Text", caption: "C, what is next", text: state ? goal : "false" },
      { tag: "Text", caption: "S, the stack", text: framesOf(shown).join("\n") || "•" },
    ],
  };
}
