import type { Block } from "../untyped/tree.js";
import type { PassName } from "./passes.js";

/** The program before the optimiser, after one of its passes, after them all, and with frames. */
export type Stage = "linked" | PassName | "final" | "frames";

/** Is shown the code at each stage. `changed` is false if the pass says that it did nothing. */
export interface Observer {
  whole(stage: Stage, program: Block, changed: boolean): void;
  /** One top-level binding, after the pass that stands at `step` in a sweep. Each starts at 0. */
  part(pass: PassName, step: number, part: Block, changed: boolean): void;
  endSweep(program: Block): void;
}

export function together(observers: readonly Observer[]): Observer | undefined {
  if (observers.length <= 1) return observers[0];
  return {
    whole: (...args) => observers.forEach((each) => each.whole(...args)),
    part: (...args) => observers.forEach((each) => each.part(...args)),
    endSweep: (program) => observers.forEach((each) => each.endSweep(program)),
  };
}
