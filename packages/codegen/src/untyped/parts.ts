/** A program as a row of small blocks, so that a pass can finish with each before the next. */
import { block, unit } from "./build.js";
import type { Block } from "./tree.js";

/** Gives `change` a block for each top-level binding, and then one for the result. */
export function changeEachPart(program: Block, change: (part: Block) => void): void {
  const parts = program.bindings.map((binding) => block(unit, [binding]));
  parts.push(block(program.result));
  program.bindings = [];
  for (const part of parts) {
    change(part);
    for (const binding of part.bindings) program.bindings.push(binding);
    program.result = part.result;
    // The part always raises an exception, so the rest never runs.
    if (part.result !== unit) return;
  }
}
