/** Turns each recursive module into its members' bindings, one after another, and cells. */
import { textToBytes, type Span } from "@knotml/source";
import { bind, constant, primitive } from "../untyped/build.js";
import { forEachBlock } from "../untyped/traverse.js";
import type { Binding, Block, Expression, Recursive, Variable } from "../untyped/tree.js";

/** A read may raise `Undefined`; may fail only by a fault in the proof; or is not checked. */
export type Checking = "checked" | "verified" | "unchecked";

export const nameFile = ({ file }: Span): string => file;

/** `elsewhere` is for the reads of cells that another chunk has made. */
export function lowerGroups(
  program: Block,
  checkingOf: (group: Recursive) => Checking,
  describePlace: (span: Span) => string = nameFile,
  elsewhere: Checking = "checked",
): void {
  const cells = new Map<Variable, Checking>();
  const lower = (binding: Binding, out: Binding[]): void => {
    if (binding.tag !== "Recursive") return void out.push(binding);
    const checking = checkingOf(binding);
    const family = checking === "unchecked" ? "forward" : "cell";
    for (const { cell } of binding.members) {
      cells.set(cell, checking);
      out.push({ tag: "Let", variable: cell, value: primitive(`${family}_new`, []) });
    }
    for (const { cell, variable, body } of binding.members) {
      for (const inner of body.bindings) lower(inner, out);
      out.push({ tag: "Let", variable, value: body.result });
      bind(out, primitive(`${family}_define`, [cell, variable]));
    }
  };
  const read = (expression: Expression): Expression => {
    if (expression.tag !== "Fetch") return expression;
    const { cell, span } = expression;
    const checking = cells.get(cell) ?? elsewhere;
    if (checking === "unchecked") return primitive("forward_fetch", [cell], span);
    const place = span ? ` at ${describePlace(span)}` : "";
    const description = constant(
      textToBytes(`\`${cell.name}\` was read${place}, before it was defined`),
    );
    return primitive(
      checking === "verified" ? "cell_fetchProved" : "cell_fetch",
      [cell, description],
      span,
    );
  };
  // Outer blocks come first, so a cell is met before it is read.
  forEachBlock(program, (block) => {
    if (block.bindings.some(({ tag }) => tag === "Recursive")) {
      const bindings: Binding[] = [];
      for (const binding of block.bindings) lower(binding, bindings);
      block.bindings = bindings;
    }
    for (const binding of block.bindings) {
      if (binding.tag === "Let") binding.value = read(binding.value);
    }
    block.result = read(block.result);
  });
}
