/** Shorthands for making untyped code. */
import type { Span } from "@knotml/source";
import type {
  Atom,
  Binding,
  Block,
  Call,
  Constant,
  Expression,
  Jump,
  Lambda,
  Layout,
  Measure,
  Nullary,
  Primitive,
  Scalar,
  Switch,
} from "./tree.js";
import { Variable } from "./variable.js";

/** Erasure and linking map every view of `bool` and `list` to these very objects. */
export const boolLayout: Layout = [
  { name: "false", argument: "none" },
  { name: "true", argument: "none" },
];

export const listLayout: Layout = [
  { name: "::", argument: ["1", "2"] },
  { name: "nil", argument: "none" },
];

export const unit: Constant = { tag: "Constant", value: undefined };
export const nil: Nullary = { tag: "Nullary", layout: listLayout, index: 1 };

export function constant(value: Scalar): Constant {
  return { tag: "Constant", value };
}

export function boolean(value: boolean): Nullary {
  return { tag: "Nullary", layout: boolLayout, index: Number(value) };
}

export function primitive(name: string, args: Atom[], span?: Span): Primitive {
  return { tag: "Primitive", name, args, span };
}

export function call(callee: Atom, args: Atom[], span?: Span): Call {
  return { tag: "Call", callee, args, span, mode: undefined };
}

export function jump(label: Variable, args: Atom[]): Jump {
  return { tag: "Jump", label, args };
}

export function block(result: Expression, bindings: Binding[] = []): Block {
  return { bindings, result };
}

const unmeasured: Measure = { size: 0, recursive: false, loops: false, iterates: false };

export function lambda(
  variable: Variable,
  params: Variable[],
  body: Block,
  kind: Lambda["kind"] = "function",
  span?: Span,
): Lambda {
  return { variable, params, body, kind, span, measure: unmeasured };
}

export function conditional(subject: Atom, consequent: Block, alternative: Block): Switch {
  const arms = [
    { key: 1, body: consequent },
    { key: 0, body: alternative },
  ];
  return { tag: "Switch", subject, layout: boolLayout, arms, fallback: undefined };
}

export function isAtom(expression: Expression): expression is Atom {
  const { tag } = expression;
  return tag === "Variable" || tag === "Constant" || tag === "Nullary" || tag === "Builtin";
}

/** An atom for `value`, which is appended to `bindings` unless it is one already. */
export function bind(bindings: Binding[], value: Expression, name: string = ""): Atom {
  if (isAtom(value)) return value;
  const variable = new Variable(name);
  bindings.push({ tag: "Let", variable, value });
  return variable;
}

/** Runs the bindings, and returns the value from the function, wherever in it this stands. */
export function leave(value: Expression, bindings: Binding[] = []): Block {
  return block({ tag: "Raise", subject: bind(bindings, value), mode: "leave" }, bindings);
}

export function copyOf(variable: Variable): Variable {
  return new Variable(variable.name);
}

/** How many `args` a constructor has. */
export function arityOf(layout: Layout, index: number): number {
  const { argument } = itemAt(layout, index);
  if (argument === "none") return 0;
  return argument === "value" ? 1 : argument.length;
}

/** An item that an invariant says is there. */
export function itemAt<Item>(items: readonly Item[], index: number): Item {
  const item = items[index];
  if (item === undefined) throw new Error(`no item at ${index} of ${items.length}`);
  return item;
}
