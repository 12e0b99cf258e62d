/**
 * The terms of F_ML (Figure 7-1), with any term as an operand. `a-normal.ts` removes that sugar.
 */
import { Binders, unreachable, type Span } from "@knotml/source";
import type { Operator } from "./operators.js";
import { mapFields, type, type Fields, type Type } from "./types.js";

export type Term = { readonly span?: Span } & (
  | { readonly tag: "Variable"; readonly name: string }
  | { readonly tag: "Constant"; readonly value: bigint | boolean }
  /** `fun f(x : T) = t : T`, or without `self` the sugar `λx : T. t`. */
  | {
      readonly tag: "Function";
      readonly self?: { readonly name: string; readonly result: Type };
      readonly name: string;
      readonly parameter: Type;
      readonly body: Term;
    }
  | { readonly tag: "Record"; readonly fields: Fields<Term> }
  | { readonly tag: "Generalise"; readonly name: string; readonly body: Term }
  | { readonly tag: "Pack"; readonly witness: Type; readonly body: Term; readonly type: Type }
  | { readonly tag: "If"; readonly test: Term; readonly ifTrue: Term; readonly ifFalse: Term }
  | { readonly tag: "Operation"; readonly operator: Operator; readonly operands: readonly Term[] }
  | { readonly tag: "Apply"; readonly callee: Term; readonly argument: Term }
  | { readonly tag: "Project"; readonly record: Term; readonly label: string }
  | { readonly tag: "Instantiate"; readonly callee: Term; readonly argument: Type }
  /** `let x = t in t`, or with a `typeName` the unpacking `let {*X, x} = t in t`. */
  | {
      readonly tag: "Let";
      readonly typeName?: string;
      readonly name: string;
      readonly bound: Term;
      readonly body: Term;
    }
  | { readonly tag: "Diverge"; readonly type: Type }
);

export type TermOf<Tag extends Term["tag"]> = Extract<Term, { tag: Tag }>;

/** The builders of terms. */
export const term = {
  variable: (name: string): Term => ({ tag: "Variable", name }),
  constant: (value: bigint | boolean): Term => ({ tag: "Constant", value }),
  lambda: (name: string, parameter: Type, body: Term): Term => ({
    tag: "Function",
    name,
    parameter,
    body,
  }),
  fun: (self: string, name: string, parameter: Type, body: Term, result: Type): Term => ({
    tag: "Function",
    self: { name: self, result },
    name,
    parameter,
    body,
  }),
  record: (fields: Iterable<readonly [string, Term]>): Term => ({
    tag: "Record",
    fields: new Map(fields),
  }),
  generalise: (name: string, body: Term): Term => ({ tag: "Generalise", name, body }),
  pack: (witness: Type, body: Term, type: Type): Term => ({ tag: "Pack", witness, body, type }),
  if: (test: Term, ifTrue: Term, ifFalse: Term): Term => ({ tag: "If", test, ifTrue, ifFalse }),
  operation: (operator: Operator, ...operands: Term[]): Term => ({
    tag: "Operation",
    operator,
    operands,
  }),
  apply: (callee: Term, argument: Term): Term => ({ tag: "Apply", callee, argument }),
  project: (record: Term, label: string): Term => ({ tag: "Project", record, label }),
  instantiate: (callee: Term, argument: Type): Term => ({ tag: "Instantiate", callee, argument }),
  let: (name: string, bound: Term, body: Term): Term => ({ tag: "Let", name, bound, body }),
  unpack: (typeName: string, name: string, bound: Term, body: Term): Term => ({
    tag: "Let",
    typeName,
    name,
    bound,
    body,
  }),
  diverge: (at: Type = type.bool): Term => ({ tag: "Diverge", type: at }),
} as const;

/** `change` gets each part that is a term, from left to right, with the variables bound in it. */
export function mapParts(node: Term, change: (part: Term, bound: string[]) => Term): Term {
  const free = (part: Term): Term => change(part, []);
  switch (node.tag) {
    case "Variable":
    case "Constant":
    case "Diverge":
      return node;
    case "Function":
      return { ...node, body: change(node.body, [node.self?.name ?? "", node.name]) };
    case "Record":
      return { ...node, fields: mapFields(node.fields, free) };
    case "Generalise":
    case "Pack":
      return { ...node, body: free(node.body) };
    case "If": {
      const test = free(node.test);
      return { ...node, test, ifTrue: free(node.ifTrue), ifFalse: free(node.ifFalse) };
    }
    case "Operation":
      return { ...node, operands: node.operands.map(free) };
    case "Apply":
      return { ...node, callee: free(node.callee), argument: free(node.argument) };
    case "Project":
      return { ...node, record: free(node.record) };
    case "Instantiate":
      return { ...node, callee: free(node.callee) };
    case "Let":
      return { ...node, bound: free(node.bound), body: change(node.body, [node.name]) };
    default:
      return unreachable(node);
  }
}

/** The binders of value variables. Type variables are left alone. */
export const termBinders = Binders.simple<Term>({
  nameOf: (node) => (node.tag === "Variable" ? node.name : undefined),
  variable: term.variable,
  renameBound(node, rename) {
    if (node.tag === "Let") return { ...node, name: rename(node.name) };
    if (node.tag !== "Function") return node;
    const self = node.self && { ...node.self, name: rename(node.self.name) };
    return { ...node, self, name: rename(node.name) };
  },
  mapParts,
});

/** A term and all the terms in it. */
export function subterms(root: Term): Term[] {
  const found = [root];
  for (const node of found) for (const [part] of termBinders.parts(node)) found.push(part);
  return found;
}

/** The types that are written in one node. */
export function annotationsOf(node: Term): Type[] {
  if (node.tag === "Function") return [node.parameter, ...(node.self ? [node.self.result] : [])];
  if (node.tag === "Pack") return [node.witness, node.type];
  if (node.tag === "Diverge") return [node.type];
  return node.tag === "Instantiate" ? [node.argument] : [];
}

/** Whether a term is in the grammar of values. */
export function isValue(node: Term): boolean {
  if (node.tag === "Record") return [...node.fields.values()].every(isValue);
  if (node.tag === "Pack") return isValue(node.body);
  return ["Variable", "Constant", "Function", "Generalise"].includes(node.tag);
}

export function isRecursive({ self, name, body }: TermOf<"Function">): boolean {
  return self !== undefined && self.name !== name && termBinders.free(body).has(self.name);
}

/** What a node is, apart from its parts, its variables and its types. */
function shapeOf(node: Term): string {
  if (node.tag === "Constant") return String(node.value);
  if (node.tag === "Operation") return node.operator;
  if (node.tag === "Project") return `.${node.label}`;
  if (node.tag === "Record") return `{${[...node.fields.keys()].join()}`;
  return node.tag === "Let" && node.typeName !== undefined ? "Unpack" : node.tag;
}

/** Equality up to bound variables and types. No step looks at a type, so such terms run alike. */
export function sameCode(left: Term, right: Term): boolean {
  return termBinders.alphaEqual(left, right, (one, other) => shapeOf(one) === shapeOf(other));
}
