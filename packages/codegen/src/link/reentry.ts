/** A continuation that is entered twice would use twice the affine values that it holds. */
import type { Diagnostic, Span } from "@knotml/source";
import { findMentioners } from "../analysis/mentions.js";
import { controlOf } from "../frames/control.js";
import { inUserCode } from "../untyped/spans.js";
import type { ErasedUnit } from "../units/unit.js";
import { forEachExpression, forEachOperand } from "../untyped/traverse.js";
import type { Block } from "../untyped/tree.js";
import { loadLibraryInUse, loadProgram } from "./load.js";
import { Catalogue } from "./loader.js";

/**
 * For a program that has an affine type. `start` is blamed if no call of the user's can be. If the
 * program `isOpen`, as at a prompt, what it only declares counts too.
 */
export function refuseReentry(
  units: readonly ErasedUnit[],
  start: Span,
  { isOpen = false } = {},
): Diagnostic[] {
  if (!controlOf(loadLibraryInUse(new Catalogue(units))).reenters) return [];
  const program = loadProgram(units);
  if (!isOpen && !controlOf(program).reenters) return [];
  const diagnostic: Diagnostic = {
    severity: "error",
    code: "affine-continuation",
    message: "a program that has an affine type cannot use `callcc`",
    span: firstUse(program) ?? start,
    labels: [],
    note: "Entering a continuation twice would use the affine values in it twice.",
    help: "Raise an exception to leave early. Threads are allowed, since each is resumed once.",
  };
  return [diagnostic];
}

function firstUse(program: Block): Span | undefined {
  const capturing = findMentioners(program, "stack_capture");
  const places: Span[] = [];
  forEachExpression(program, (node) => {
    const span = node.tag === "Call" && inUserCode(node.span);
    if (span) forEachOperand(node, (atom) => capturing.has(atom) && places.push(span));
  });
  // A function is written before it is called, so the first in the text is the nearest to `callcc`.
  const file = places[0]?.file;
  return places.filter((each) => each.file === file).sort((a, b) => a.start - b.start)[0];
}
