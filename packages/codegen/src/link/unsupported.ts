/** Warns of the library's functions that Node cannot offer, if the program can reach them. */
import type { Diagnostic, Span } from "@knotml/source";
import { inUserCode } from "../untyped/spans.js";
import { forEachBlock, forEachExpression, forEachOperand } from "../untyped/traverse.js";
import type { Atom, Block, Expression, Lambda } from "../untyped/tree.js";

/** Such a function passes its own name to this primitive. */
const marker = "process_lacks";

/**
 * The optimised program says which are reached. It has lost the calls' places by inlining, so those
 * are looked for in the program as it was loaded.
 */
export function warnOfUnsupported(optimised: Block, load: () => Block): Diagnostic[] {
  const names = new Set<string>();
  forEachExpression(optimised, (expression) => {
    if (expression.tag !== "Primitive" || expression.name !== marker) return;
    for (const name of stringsIn(expression)) names.add(name);
  });
  if (names.size === 0) return [];
  return [...placesOf(names, load())].map(([name, span]) => ({
    severity: "warning",
    code: "unsupported-call",
    message: `the program can reach \`${name}\`, which Node has no way to do`,
    span,
    labels: [],
    note: "If it is called, it raises `OS.SysErr` with `Posix.Error.nosys`.",
  }));
}

function stringsIn(expression: Expression): string[] {
  const strings: string[] = [];
  forEachOperand(expression, (atom) => {
    if (atom.tag === "Constant" && typeof atom.value === "string") strings.push(atom.value);
  });
  return strings;
}

/** A call of each in the user's code, or else its definition. */
function placesOf(names: ReadonlySet<string>, program: Block): Map<string, Span> {
  const functions = new Map<Atom, string>();
  const places = new Map<string, Span>();
  const examine = ({ variable, body, span }: Lambda): void => {
    if (!span || inUserCode(span)) return;
    forEachExpression(body, (expression) => {
      const name = stringsIn(expression).find((text) => names.has(text));
      if (name === undefined) return;
      functions.set(variable, name);
      places.set(name, span);
    });
  };
  forEachBlock(program, ({ bindings }) => {
    for (const binding of bindings) {
      if (binding.tag === "Functions") binding.functions.forEach(examine);
      const name = binding.tag === "Let" && functions.get(binding.value as Atom);
      if (name) functions.set(binding.variable, name);
    }
  });
  forEachExpression(program, (expression) => {
    if (expression.tag !== "Call") return;
    const [name, span] = [functions.get(expression.callee), inUserCode(expression.span)];
    if (name && span && !inUserCode(places.get(name))) places.set(name, span);
  });
  return places;
}
