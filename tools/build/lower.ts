/**
 * Most of the compiler's code runs too briefly for V8 to optimise it, and until then `for … of` and
 * `[a, b] = [x, y]` allocate an iterator, and an object for each item. This rewrites them in the
 * bundle, so that the source can keep them. A loop that is left early does not close its iterator.
 */
import { parse, type ForOfStatement, type VariableDeclarator } from "acorn";
import { simple } from "acorn-walk";
import MagicString from "magic-string";

export function lowerIteration(javascript: string): string {
  const text = new MagicString(javascript);
  simple(parse(javascript, { ecmaVersion: "latest" }), {
    ForOfStatement: (loop) => lowerLoop(loop, text),
    VariableDeclarator: (declarator) => splitDeclarator(declarator, text),
  });
  return text.toString();
}

/** Indexes an array, and steps through any other iterable as before. */
function lowerLoop(loop: ForOfStatement, text: MagicString): void {
  const { left, right, body } = loop;
  if (loop.await || left.type !== "VariableDeclaration") return;
  const start = "$at = 0, $step, $iterator = Array.isArray($all) ? null : $all[Symbol.iterator]()";
  const test = "$iterator === null ? $at < $all.length : !($step = $iterator.next()).done";
  const item = "$iterator === null ? $all[$at++] : $step.value";
  const binding = `${text.original.slice(left.start, left.end)} = ${item};`;
  text.update(loop.start, right.start, "for (let $all = (");
  text.update(right.end, body.start, `), ${start}; ${test}; ) { ${binding} `);
  text.appendLeft(body.end, " }");
}

/** `[a, b] = [x, y]` becomes `a = x, b = y`. */
function splitDeclarator({ id, init }: VariableDeclarator, text: MagicString): void {
  if (id.type !== "ArrayPattern" || init?.type !== "ArrayExpression") return;
  const pairs = id.elements.flatMap((target, index) => {
    const value = init.elements[index];
    const isPlain = target?.type === "Identifier" && value && value.type !== "SpreadElement";
    return isPlain ? [{ name: target.name, value }] : [];
  });
  if (pairs.length !== id.elements.length || pairs.length !== init.elements.length) return;
  let position = id.start;
  for (const { name, value } of pairs) {
    text.update(position, value.start, `${position === id.start ? "" : "), "}${name} = (`);
    position = value.end;
  }
  if (pairs.length > 0) text.update(position, init.end, ")");
}
