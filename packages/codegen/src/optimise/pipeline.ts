import { takeCensus } from "../analysis/census.js";
import type { Block } from "../untyped/tree.js";

export const passNames = ["dead-code"] as const;
export type PassName = (typeof passNames)[number];

export function optimise(
  program: Block,
  skipped: readonly PassName[],
  done: (pass: PassName) => void,
): void {
  takeCensus(program, !skipped.includes("dead-code"));
  done("dead-code");
}
