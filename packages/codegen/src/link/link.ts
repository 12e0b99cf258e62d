import type { Diagnostic, Span } from "@knotml/source";
import { constructsRepeatedly } from "../analysis/allocation.js";
import type { CallGraph } from "../analysis/call-graph.js";
import { emitProgram, emitVersion, type EmitOptions, type Emitted } from "../emit/program.js";
import type { Version, Versions } from "../emit/program.js";
import { controlOf } from "../frames/control.js";
import { settleWaitingExports } from "../frames/waiting.js";
import { together, type Observer } from "../optimise/observer.js";
import { proveRecursion } from "../safety/prove.js";
import type { ErasedUnit } from "../units/unit.js";
import type { Block } from "../untyped/tree.js";
import { lowerGroups } from "./cells.js";
import { addFrames, finishCode, type FinishOptions } from "./finish.js";
import { Listings, type PrintOptions } from "./listings.js";
import { loadProgram } from "./load.js";
import { PassChecker } from "./pass-checker.js";
import { observeProgress, type LinkProgress } from "./progress.js";
import { obeyRoundingMode, setsRoundingMode } from "./rounding.js";
import { boundDepth } from "./tail-calls.js";
import { warnOfUnsupported } from "./unsupported.js";

/**
 * `node`: recursion relies on a large stack, which only a worker of Node's has. `portable`: deep
 * recursion moves to the heap. `any`: a program that starts as a `process` holds both versions, and
 * chooses; any other is portable.
 */
export type Target = "node" | "portable" | "any";

export interface LinkOptions
  extends EmitOptions, Pick<FinishOptions, "optimise" | "skipPasses" | "describeRaise"> {
  /** By default `any`, unless the program starts on a `thread`. */
  readonly target?: Target;
  /** `show` is given the untyped program each time that it reaches one of the stages. */
  readonly print?: PrintOptions;
  /** Keeps the checks that were proved needless. One that fails ends the program with status 70. */
  readonly verify?: boolean;
  /** Checks the untyped code after every pass, and throws at a fault. By default, as `verify`. */
  readonly checkPasses?: boolean;
  readonly onProgress?: (progress: LinkProgress) => void;
  /** Words a place, such as `main.sml:3:7`, for the message of an uncaught `Undefined`. */
  readonly describePlace?: (span: Span) => string;
}

export interface Linked extends Emitted {
  readonly diagnostics: readonly Diagnostic[];
  /** The paths of a library's functions that may wait for an event, and so return promises. */
  readonly waiting?: readonly string[];
}

/** Makes one program of the units, which stand in the order in which they run. */
export function link(units: readonly ErasedUnit[], options: LinkOptions): Linked {
  const program = loadProgram(units);
  if (setsRoundingMode(program)) obeyRoundingMode(program);
  const observer = observerFor(options);
  observer?.whole("linked", program, true);
  const diagnostics = hasGroups(units) ? resolveGroups(program, needsProof(units), options) : [];
  const control = controlOf(program);
  const waiting = options.exports && settleWaitingExports(program, control.captures);
  const finishing = { ...options, control, observer };
  const graph = finishCode(program, finishing);
  const unsupported = warnOfUnsupported(program, () => loadProgram(units));
  const emitted = emitProgram(emitVersions(graph, finishing), options);
  return { ...emitted, waiting, diagnostics: [...diagnostics, ...unsupported] };
}

/** What the default stack of every host holds. */
const safeCallDepth = 1000;

/** Code that captures has frames in any case, so it never needs two versions. */
function emitVersions(graph: CallGraph, options: LinkOptions & FinishOptions): Versions {
  const { target = defaultTarget(options), control } = options;
  const emit = (): Version => emitVersion(graph.program, options);
  const isDeep = boundDepth(graph) > safeCallDepth;
  const countsRoom = isDeep && target !== "node";
  const hasWorker = options.start === "process" && !options.exports;
  const buildsData = hasWorker && constructsRepeatedly(graph);
  const plain = countsRoom && target === "any" && hasWorker && !control.captures && emit();
  if (countsRoom || control.captures) addFrames(graph, options, countsRoom);
  const last = emit();
  const portable = target === "node" ? undefined : last;
  return { main: plain || last, portable, isDeep, buildsData };
}

function defaultTarget({ start }: LinkOptions): Target {
  return start === "thread" ? "node" : "any";
}

export function observerFor({
  print,
  verify,
  checkPasses = verify,
  onProgress,
}: Pick<LinkOptions, "print" | "verify" | "checkPasses" | "onProgress">): Observer | undefined {
  return together([
    ...(print ? [new Listings(print)] : []),
    ...(checkPasses ? [new PassChecker()] : []),
    ...(onProgress ? [observeProgress(onProgress)] : []),
  ]);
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
