import type { Observer, Stage } from "../optimise/observer.js";

/** The stage that a whole program has reached, or how many units are linked of one in chunks. */
export type LinkProgress =
  | { readonly stage: Stage }
  | { readonly stage?: undefined; readonly done: number; readonly total: number };

export function observeProgress(report: (progress: LinkProgress) => void): Observer {
  return {
    whole: (stage) => report({ stage }),
    part: (stage, _step, _part, changed) => changed && report({ stage }),
    endSweep: () => undefined,
  };
}
