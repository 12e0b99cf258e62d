/** The optimiser's passes by name. Each is given code with a census, and says if it changed it. */
import type { CallGraph } from "../analysis/call-graph.js";
import type { Census } from "../analysis/census.js";
import type { Block } from "../untyped/tree.js";
import { raiseArity } from "./arity.js";
import { spellOutChecks } from "./checks.js";
import { convertClosures } from "./closures.js";
import { hoistConstants } from "./constants.js";
import { specialiseEquality } from "./equality.js";
import { fillHoles } from "./holes.js";
import { tieKnots } from "./knots.js";
import { liftLocalFunctions } from "./lifting.js";
import { flattenLoopRecords } from "./loop-records.js";
import { makeLoops } from "./loops.js";
import { mergeMutualLoops } from "./mutual.js";
import type { Observer } from "./observer.js";
import { localiseReferences } from "./references.js";
import { sinkBindings } from "./sinking.js";
import type { Stage } from "./speculation.js";
import { fixStaticArguments } from "./static-arguments.js";
import { simplifyPrinting } from "./printing.js";
import { dropUnusedTags } from "./tags.js";
import { threadJumps } from "./threading.js";

/** `inline` is the part of `simplify` that inlines. `dead-code` is a part of every census. */
export const passNames = [
  "simplify",
  "inline",
  "dead-code",
  "knots",
  "printing",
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
  "checks",
  "unboxing",
  "typed-arrays",
  "exceptions",
] as const;

export type PassName = (typeof passNames)[number];

/** These need to see only one top-level binding at a time. */
export const localPasses = {
  arity: raiseArity,
  holes: fillHoles,
  loops: makeLoops,
  "mutual-loops": mergeMutualLoops,
  "static-arguments": fixStaticArguments,
  threading: threadJumps,
  "loop-records": flattenLoopRecords,
  lifting: liftLocalFunctions,
} satisfies Partial<Record<PassName, (census: Census, part: Block, stage: Stage) => boolean>>;

export const globalPasses = {
  knots: tieKnots,
  printing: simplifyPrinting,
  tags: dropUnusedTags,
  equality: specialiseEquality,
  closures: convertClosures,
  constants: hoistConstants,
  sinking: sinkBindings,
  references: localiseReferences,
  checks: spellOutChecks,
} satisfies Partial<
  Record<PassName, (census: Census, program: Block, graph: () => CallGraph) => boolean>
>;

export interface PassOptions {
  readonly skipped: readonly PassName[];
  readonly observer?: Observer;
}
