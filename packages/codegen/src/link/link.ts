import type { Diagnostic, Span } from "@knotml/source";
import { CallGraph } from "../analysis/call-graph.js";
import { takeCensus } from "../analysis/census.js";
import { emitProgram, type EmitOptions, type Emitted } from "../emit/program.js";
import { together, type Observer } from "../optimise/observer.js";
import type { PassName } from "../optimise/passes.js";
import { optimise, optimiseWithFlow } from "../optimise/pipeline.js";
import { proveRecursion } from "../safety/prove.js";
import type { ErasedUnit } from "../units/unit.js";
import type { Block } from "../untyped/tree.js";
import { lowerGroups } from "./cells.js";
import { Listings, type PrintOptions } from "./listings.js";
import { loadProgram } from "./load.js";
import { PassChecker } from "./pass-checker.js";
import { obeyRoundingMode, setsRoundingMode } from "./rounding.js";
import { boundDepth, markTailCalls } from "./tail-calls.js";
import { warnOfUnsupported } from "./unsupported.js";

export interface LinkOptions extends EmitOptions {
  /** On by default. */
  readonly optimise?: boolean;
  readonly skipPasses?: readonly PassName[];
  /** `show` is given the untyped program each time that it reaches one of the stages. */
  readonly print?: PrintOptions;
  /** Keeps the checks that were proved needless. One that fails ends the program with status 70. */
  readonly verify?: boolean;
  /** Checks the untyped code after every pass, and throws at a fault. By default, as `verify`. */
  readonly checkPasses?: boolean;
  /** Words a place, such as `main.sml:3:7`, for the message of an uncaught `Undefined`. */
  readonly describePlace?: (span: Span) => string;
}

export interface Linked extends Emitted {
  readonly diagnostics: readonly Diagnostic[];
}

/** Makes one program of the units, which stand in the order in which they run. */
export function link(units: readonly ErasedUnit[], options: LinkOptions): Linked {
  const program = loadProgram(units);
  if (setsRoundingMode(program)) obeyRoundingMode(program);
  const observer = observerFor(options);
  observer?.whole("linked", program, true);
  const diagnostics = hasGroups(units) ? resolveGroups(program, needsProof(units), options) : [];
  const graph = finishCode(program, options, observer);
  const depth = options.start === "process" ? boundDepth(graph) : Infinity;
  const unsupported = warnOfUnsupported(program, () => loadProgram(units));
  return { ...emitProgram(program, options, depth), diagnostics: [...diagnostics, ...unsupported] };
}

export function observerFor({
  print,
  verify,
  checkPasses = verify,
}: Pick<LinkOptions, "print" | "verify" | "checkPasses">): Observer | undefined {
  const listings = print ? [new Listings(print)] : [];
  return together(checkPasses ? [...listings, new PassChecker()] : listings);
}

/** Readies loaded code, whose groups are lowered, for the emitter. */
export function finishCode(
  program: Block,
  { optimise: optimises = true, skipPasses: skipped = [] }: Omit<LinkOptions, "start">,
  observer: Observer | undefined,
): CallGraph {
  if (optimises) optimise(program, { skipped, observer });
  else takeCensus(program, false);
  const graph = new CallGraph(program);
  markTailCalls(graph);
  if (optimises) optimiseWithFlow(program, graph, { skipped, observer });
  observer?.whole("final", program, true);
  return graph;
}

/** The diagnostics that `link` would give, without making any code. */
export function checkLinking(units: readonly ErasedUnit[]): readonly Diagnostic[] {
  return needsProof(units) ? proveRecursion(loadProgram(units)).diagnostics : [];
}

function hasGroups(units: readonly ErasedUnit[]): boolean {
  return units.some(({ groups }) => groups.length > 0);
}

export function needsProof(units: readonly ErasedUnit[]): boolean {
  return units.some((unit) => unit.needsProof);
}

function resolveGroups(
  program: Block,
  isInDoubt: boolean,
  options: LinkOptions,
): readonly Diagnostic[] {
  const proof = isInDoubt ? proveRecursion(program) : undefined;
  const whenProved = options.verify ? "verified" : "unchecked";
  lowerGroups(
    program,
    (group) => (!proof || proof.proved.has(group) ? whenProved : "checked"),
    options.describePlace,
  );
  return proof?.diagnostics ?? [];
}
