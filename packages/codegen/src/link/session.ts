/**
 * Links a program phrase by phrase, for a prompt. Later phrases are unknown, so nothing may rest on
 * seeing the whole program: every constructor's argument is boxed, every tail call may be suspended,
 * and the passes that follow the flow of values are left out.
 */
import { CallGraph } from "../analysis/call-graph.js";
import { takeCensus } from "../analysis/census.js";
import { emitChunk } from "../emit/body.js";
import { selectPieces, type Runtime } from "../emit/runtime.js";
import { passNames, type PassName } from "../optimise/passes.js";
import { optimise } from "../optimise/pipeline.js";
import type { ErasedUnit } from "../units/unit.js";
import { lowerGroups } from "./cells.js";
import { observerFor, type LinkOptions } from "./link.js";
import { loadPhrase, type Phrase } from "./load.js";
import { obeyRoundingMode } from "./rounding.js";

/** A pass that is not listed here is taken to need the whole program. */
const openPasses: readonly PassName[] = [
  "simplify",
  "inline",
  "dead-code",
  "arity",
  "holes",
  "loops",
  "mutual-loops",
  "threading",
  "loop-records",
  "sinking",
  "references",
];

/** How a phrase ended, if it did not complete. `message` is in bytes. */
export interface PhraseEnd {
  readonly status: number;
  readonly message?: string;
  /** True if the phrase asked to end the program. The exit actions have then run. */
  readonly isExit: boolean;
}

/** One run time, shared by all the phrases of a session. */
export interface Machine {
  /** Holds what `linkPhrase` was asked to show, as `shown 0`, `shown 1`, …. */
  readonly values: ReadonlyMap<string, unknown>;
  run(phrase: string): PhraseEnd | undefined;
  flush(): void;
  /** Absent until the program changes its folder. */
  currentFolder(): string | undefined;
  /** Under Node: gives JavaScript the standard streams, and reports what its callbacks throw. */
  serveEvents(): void;
  end(status: number): Omit<PhraseEnd, "isExit">;
}

export function startMachine(runtime: Runtime): Machine {
  const start = `"use strict";
    ${selectPieces(runtime, Object.keys(runtime)).code}
    const run = (phrase$) => runPhrase(eval("() => {" + phrase$ + "}"));
    return { values: sessionValues, run, flush: flushEarly, serveEvents, end: endSession,
      currentFolder: () => enteredFolder() };`;
  return new Function(start)() as Machine;
}

/** The code of a phrase, for `Machine.run`. `units` are all those of the session, in order. */
export function linkPhrase(
  units: readonly ErasedUnit[],
  phrase: Phrase,
  options: Pick<LinkOptions, "runtime" | "describePlace" | "checkPasses">,
): string {
  const program = loadPhrase(units, phrase);
  // A later phrase may set the mode, and then call this one's functions.
  obeyRoundingMode(program);
  lowerGroups(program, () => "checked", options.describePlace);
  const skipped = passNames.filter((pass) => !openPasses.includes(pass));
  optimise(program, { skipped, observer: observerFor(options) });
  for (const { edges } of new CallGraph(program).callers) {
    for (const { call, tail } of edges) if (call) call.mode = tail ? "suspend" : "settle";
  }
  takeCensus(program, true);
  return emitChunk(program, options.runtime).code;
}
