/**
 * A primitive throws its exception, which is slow. So under a handler that names that exception,
 * the program makes the test itself. Its `raise` then becomes a jump, as others under a handler do.
 */
import { bind, block, conditional, constant, itemAt, primitive, unit } from "../untyped/build.js";
import { mayRaise } from "../untyped/operations.js";
import { forEachExpression, forEachOwnExpression } from "../untyped/traverse.js";
import { rewriteOwnExpressions } from "../untyped/traverse.js";
import type { Binding, Block, Expression, Handle, Primitive } from "../untyped/tree.js";

/** A test that the primitive will not raise the exception. */
type Test = (node: Primitive, out: Binding[]) => Expression;

const checks: readonly (readonly [names: RegExp, exception: string, passes: Test])[] = [
  [/^int_(add|subtract|multiply)$/, "Overflow", resultFits],
  [/^(\w*array|vector|string)_(sub|update)$/, "Subscript", indexFits],
  [/^(int|word)_(div|mod|quot|rem)$/, "Div", divisorIsNotZero],
];

export function raiseUnderHandlers(program: Block): boolean {
  const done = new Set<Primitive>();
  forEachExpression(program, (handle) => {
    if (handle.tag !== "Handle") return;
    const named = builtinsNamedBy(handle);
    const wanted = checks.filter(([, exception]) => named.has(exception));
    if (wanted.length === 0) return;
    rewriteOwnExpressions(handle.body, (node, before) => {
      if (node.tag !== "Primitive" || done.has(node) || !mayRaise(node)) return node;
      const [, exception, passes] = wanted.find(([names]) => names.test(node.name)) ?? [];
      if (!exception || !passes) return node;
      done.add(node);
      const test = bind(before, passes(node, before));
      bind(before, conditional(test, block(unit), raising(exception, node)));
      return node;
    });
  });
  return done.size > 0;
}

function builtinsNamedBy({ variable, handler }: Handle): Set<string> {
  const names = new Set<string>();
  forEachOwnExpression(handler, (node) => {
    const [exception, tag] = node.tag === "Primitive" && node.name === "exn_is" ? node.args : [];
    if (exception === variable && tag?.tag === "Builtin") names.add(tag.name);
  });
  return names;
}

function raising(name: string, { span }: Primitive): Block {
  const bindings: Binding[] = [];
  const subject = bind(bindings, primitive("exn_new", [{ tag: "Builtin", name }, unit]));
  return block({ tag: "Raise", subject, span }, bindings);
}

function resultFits({ name, args }: Primitive, out: Binding[]): Expression {
  const exact = bind(out, primitive(name.replace("int", "real"), [...args]));
  const wrapped = bind(out, primitive("word_or", [exact, constant(0)]));
  return primitive("identical", [wrapped, exact]);
}

function indexFits({ name, args }: Primitive, out: Binding[]): Expression {
  const measure = name === "string_sub" ? "string_size" : name.replace(/_.*/, "_length");
  const length = bind(out, primitive(measure, [itemAt(args, 0)]));
  return primitive("word_less", [itemAt(args, 1), length]);
}

function divisorIsNotZero({ args }: Primitive, out: Binding[]): Expression {
  const isZero = bind(out, primitive("identical", [itemAt(args, 1), constant(0)]));
  return primitive("bool_not", [isZero]);
}
