/** The steps from loaded code, whose groups are lowered, to code for the emitter. */
import type { Span } from "@knotml/source";
import { CallGraph } from "../analysis/call-graph.js";
import { takeCensus } from "../analysis/census.js";
import { tellOfReentry, type Control } from "../frames/control.js";
import { addInterruptChecks, thinInterruptChecks } from "../frames/interrupts.js";
import { moveFrames } from "../frames/move.js";
import { straightenTopLevel } from "../frames/top-level.js";
import type { Observer } from "../optimise/observer.js";
import type { PassName } from "../optimise/passes.js";
import { optimise, optimiseWithFlow } from "../optimise/pipeline.js";
import type { Block } from "../untyped/tree.js";
import { notePlaces } from "./places.js";
import { markTailCalls } from "./tail-calls.js";

export interface FinishOptions {
  /** On by default. */
  readonly optimise?: boolean;
  readonly skipPasses?: readonly PassName[];
  /** Words, in bytes, where an uncaught exception came from. Without it, none is noted. */
  readonly describeRaise?: (span: Span) => string;
  readonly control: Control;
  readonly observer: Observer | undefined;
}

/**
 * A hole that is filled again would change a list that is already in use. And a closure that has
 * become data would see the newest binding of a top-level variable, instead of its own.
 */
const unsoundOnReentry: readonly PassName[] = ["holes", "closures"];

/** The code can then be emitted for a large stack, unless it captures: that takes `addFrames`. */
export function finishCode(program: Block, options: FinishOptions): CallGraph {
  const { optimise: optimises = true, skipPasses = [], control, observer } = options;
  const skipped = control.reenters ? [...skipPasses, ...unsoundOnReentry] : skipPasses;
  tellOfReentry(program, control);
  if (control.interrupts) addInterruptChecks(program);
  if (optimises) optimise(program, { skipped, observer });
  if (control.captures) straightenTopLevel(program);
  if (control.captures || !optimises) takeCensus(program, false);
  const graph = new CallGraph(program);
  if (control.interrupts) thinInterruptChecks(graph);
  if (options.describeRaise) notePlaces(graph, options.describeRaise);
  markTailCalls(graph);
  if (optimises) optimiseWithFlow(program, graph, { skipped, observer });
  else takeCensus(program, false);
  observer?.whole("final", program, true);
  return graph;
}

/** Lets finished code move its frames to the heap: at a capture, and if `countsRoom` when deep. */
export function addFrames(graph: CallGraph, options: FinishOptions, countsRoom: boolean): void {
  moveFrames(graph, options.control, countsRoom);
  options.observer?.whole("frames", graph.program, true);
}
