import { CallGraph } from "../analysis/call-graph.js";
import { takeCensus, type Census } from "../analysis/census.js";
import type { Block } from "../untyped/tree.js";
import { raiseArity } from "./arity.js";
import { convertClosures } from "./closures.js";
import { hoistConstants } from "./constants.js";
import { specializeEquality } from "./equality.js";
import { returnExceptions } from "./exceptions.js";
import { fillHoles } from "./holes.js";
import { Budget } from "./inlining.js";
import { tieKnots } from "./knots.js";
import { liftFunctions } from "./lifting.js";
import { flattenLoopRecords } from "./loop-records.js";
import { makeLoops } from "./loops.js";
import { mergeMutualLoops } from "./mutual.js";
import { localizeReferences } from "./references.js";
import { simplify } from "./simplify.js";
import { sinkBindings } from "./sinking.js";
import { fixStaticArguments } from "./static-arguments.js";
import { dropUnusedTags } from "./tags.js";
import { threadJumps } from "./threading.js";

/** `inline` is the part of `simplify` that inlines. `dead-code` is a part of every census. */
export const passNames = [
  "simplify",
  "inline",
  "dead-code",
  "knots",
  "tags",
  "arity",
  "holes",
  "loops",
  "mutual-loops",
  "static-arguments",
  "threading",
  "loop-records",
  "equality",
  "closures",
  "lifting",
  "constants",
  "sinking",
  "references",
  "exceptions",
] as const;

export type PassName = (typeof passNames)[number];

type Step = Exclude<PassName, "inline" | "dead-code" | "exceptions">;

/** A pass is given a program with a census, and says whether it changed anything. */
type Pass = (census: Census, program: Block, graph: () => CallGraph) => boolean;

const passes: Readonly<Record<Exclude<Step, "simplify">, Pass>> = {
  knots: tieKnots,
  tags: dropUnusedTags,
  arity: raiseArity,
  holes: fillHoles,
  loops: makeLoops,
  "mutual-loops": mergeMutualLoops,
  "static-arguments": fixStaticArguments,
  threading: (_, program) => threadJumps(program),
  "loop-records": (_, program) => flattenLoopRecords(program),
  equality: (_, program, graph) => specializeEquality(program, graph()),
  closures: (_, program, graph) => convertClosures(program, graph()),
  lifting: (_, program) => liftFunctions(program).size > 0,
  constants: (_, program) => hoistConstants(program),
  sinking: (_, program) => sinkBindings(program),
  references: localizeReferences,
};

/** These only move or rename nodes, so the last census still serves the passes after them. */
const keepCounts: readonly Step[] = ["constants", "sinking", "references"];

/** Each pass exposes work for the simplifier, which exposes work for the next. */
const schedule: readonly (readonly Step[])[] = [
  // Specialises functors, and resolves the components of structures.
  ["simplify", "tags", "knots", "simplify"],
  // Gives known functions their calling convention, and specialises higher-order ones.
  ["arity", "simplify", "holes", "loops", "static-arguments", "simplify"],
  // Does the same for what inlining has uncovered.
  ["knots", "arity", "simplify", "holes", "loops", "threading", "simplify"],
  // Makes what is left first-order where it can be.
  ["loop-records", "equality", "closures", "lifting", "simplify", "arity", "simplify"],
  ["mutual-loops", "simplify", "loops", "threading", "simplify"],
  ["constants", "sinking", "references"],
];

export function optimise(
  program: Block,
  skipped: readonly PassName[],
  afterPass: (pass: PassName) => void,
): void {
  const count = (): Census => takeCensus(program, !skipped.includes("dead-code"));
  let census = count();
  const budget = skipped.includes("inline") ? undefined : new Budget(census.size);
  let isSimple = false;
  // `equality` leaves the flow of values as it was, so `closures` can use the same graph.
  let graph: CallGraph | undefined;
  for (const step of schedule.flat()) {
    if (skipped.includes(step)) continue;
    if (step === "simplify" && !isSimple) {
      isSimple = !simplify(program, budget);
      census = count();
    } else if (
      step !== "simplify" &&
      passes[step](census, program, () => (graph ??= new CallGraph(program)))
    ) {
      isSimple = false;
      if (!keepCounts.includes(step)) census = count();
    }
    afterPass(step);
  }
  afterPass("dead-code");
}

/** The last pass, which shares the graph that tail calls were marked on. */
export function optimiseWithFlow(
  program: Block,
  graph: CallGraph,
  skipped: readonly PassName[],
  afterPass: (pass: PassName) => void,
): void {
  if (!skipped.includes("exceptions")) returnExceptions(program, graph);
  afterPass("exceptions");
  takeCensus(program, !skipped.includes("dead-code"));
}
