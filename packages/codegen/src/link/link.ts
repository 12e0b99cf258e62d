import type { Diagnostic, Span } from "@knotml/source";
import { CallGraph } from "../analysis/call-graph.js";
import { takeCensus } from "../analysis/census.js";
import { emitProgram, type EmitOptions, type Emitted } from "../emit/program.js";
import { optimise, optimiseWithFlow, type PassName } from "../optimise/pipeline.js";
import { proveRecursion } from "../safety/prove.js";
import type { ErasedUnit } from "../units/unit.js";
import { printProgram } from "../untyped/print.js";
import type { Block } from "../untyped/tree.js";
import { lowerGroups } from "./cells.js";
import { loadProgram } from "./load.js";
import { boundDepth, markTailCalls } from "./tail-calls.js";

/** The program before the optimiser, after one of its passes, and just before it is emitted. */
export type Stage = "linked" | PassName | "final";

export interface LinkOptions extends EmitOptions {
  /** On by default. */
  readonly optimise?: boolean;
  readonly skipPasses?: readonly PassName[];
  /** `show` is given the untyped program each time that it reaches one of the stages. */
  readonly print?: { readonly stages: readonly Stage[]; show(stage: Stage, text: string): void };
  /** Keeps the checks that were proved needless. One that fails ends the program with status 70. */
  readonly verify?: boolean;
  /** Words a place, such as `main.sml:3:7`, for the message of an uncaught `Undefined`. */
  readonly describePlace?: (span: Span) => string;
}

export interface Linked extends Emitted {
  readonly diagnostics: readonly Diagnostic[];
}

/** Makes one program of the units, which stand in the order in which they run. */
export function link(units: readonly ErasedUnit[], options: LinkOptions): Linked {
  const program = loadProgram(units);
  const reach = (stage: Stage): void => {
    if (options.print?.stages.includes(stage)) options.print.show(stage, printProgram(program));
  };
  reach("linked");
  const diagnostics = hasGroups(units) ? resolveGroups(program, needsProof(units), options) : [];
  const { optimise: optimises = true, skipPasses = [] } = options;
  if (optimises) optimise(program, skipPasses, reach);
  else takeCensus(program, false);

  const graph = new CallGraph(program);
  markTailCalls(graph);
  if (optimises) optimiseWithFlow(program, graph, skipPasses, reach);
  reach("final");
  const depth = options.start === "process" ? boundDepth(graph) : Infinity;
  return { ...emitProgram(program, options, depth), diagnostics };
}

/** The diagnostics that `link` would give, without making any code. */
export function checkLinking(units: readonly ErasedUnit[]): readonly Diagnostic[] {
  return needsProof(units) ? proveRecursion(loadProgram(units)).diagnostics : [];
}

function hasGroups(units: readonly ErasedUnit[]): boolean {
  return units.some(({ groups }) => groups.length > 0);
}

function needsProof(units: readonly ErasedUnit[]): boolean {
  return units.some((unit) => unit.needsProof);
}

function resolveGroups(
  program: Block,
  isInDoubt: boolean,
  options: LinkOptions,
): readonly Diagnostic[] {
  const proof = isInDoubt ? proveRecursion(program) : undefined;
  const whenProved = options.verify ? "verified" : "unchecked";
  const describePlace = options.describePlace ?? (({ file }) => file);
  lowerGroups(
    program,
    (group) => (!proof || proof.proved.has(group) ? whenProved : "checked"),
    describePlace,
  );
  return proof?.diagnostics ?? [];
}
