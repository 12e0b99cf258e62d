/** Questions about semantic types. */
import type { Fuel } from "@knotml/source";
import { zip } from "../collections.js";
import { commonScope, type Scope } from "./scope.js";
import { peel, resolve, type Head, type Rigid, type Type, type Unknown } from "./types.js";

/** Calls `visit` on every node of a type, parents first, with solved unknowns replaced. */
export function forEachNode(fuel: Fuel, root: Type, visit: (node: Type) => void): void {
  const node = resolve(fuel, root);
  visit(node);
  for (const part of partsOf(node)) forEachNode(fuel, part, visit);
}

function partsOf(type: Type): Iterable<Type> {
  switch (type.tag) {
    case "Base":
      return [];
    case "Path":
      return type.operands;
    case "Record":
      return type.fields.values();
    case "Proxy":
      return [type.carried];
    case "Arrow":
      return [type.domain, type.codomain];
    case "Binder":
      return [type.body];
  }
}

/** The variables and unsolved unknowns that are free in a type, in order of appearance. */
export function freeHeads(fuel: Fuel, type: Type): Set<Head> {
  const free = new Set<Head>();
  const bound = new Set<Head>();
  forEachNode(fuel, type, (node) => {
    if (node.tag === "Binder") for (const variable of node.variables) bound.add(variable);
    if (node.tag === "Path" && !bound.has(node.head)) free.add(node.head);
  });
  return free;
}

export function unknownsOf(fuel: Fuel, type: Type): Unknown[] {
  return [...freeHeads(fuel, type)].filter((head) => head.tag === "Unknown");
}

/** Γ ↑ θ: moves the unknowns of a type out, as far as `scope`. Returns the type. */
export function liftUnknowns(fuel: Fuel, type: Type, scope: Scope): Type {
  for (const unknown of unknownsOf(fuel, type)) unknown.scope = commonScope(unknown.scope, scope);
  return type;
}

/** Whether a type is a τ: it has no quantifier and no pure arrow. */
export function isSmall(fuel: Fuel, type: Type): boolean {
  let small = true;
  forEachNode(fuel, type, (node) => {
    if (node.tag === "Binder" && node.binder !== "λ") small = false;
    if (node.tag === "Arrow" && node.effect !== "impure") small = false;
  });
  return small;
}

/** The variable of which a type is the η-long form, if there is one. */
export function asVariable(fuel: Fuel, type: Type): Rigid | undefined {
  const { variables, body } = peel(fuel, "λ", type);
  if (body.tag !== "Path" || body.head.tag !== "Rigid") return undefined;
  if (body.operands.length !== variables.length || variables.includes(body.head)) return undefined;
  const passesOn = ([operand, variable]: [Type, Rigid]): boolean =>
    asVariable(fuel, operand) === variable;
  return zip(body.operands, variables).every(passesOn) ? body.head : undefined;
}

/** The variables that a module of this type has as its type members: the α of each [= α τ̄]. */
export function rootsOf(fuel: Fuel, root: Type): Rigid[] {
  const { body: type } = peel(fuel, "∀", root);
  if (type.tag === "Record")
    return [...type.fields.values()].flatMap((part) => rootsOf(fuel, part));
  if (type.tag === "Arrow") return type.effect === "impure" ? [] : rootsOf(fuel, type.codomain);
  if (type.tag !== "Proxy") return [];
  const carried = resolve(fuel, type.carried);
  return carried.tag === "Path" && carried.head.tag === "Rigid" ? [carried.head] : [];
}

/** Pairs the parts of two types that have the same labels, going down through records only. */
export function pairLeaves(fuel: Fuel, found: Type, expected: Type): [Type, Type][] {
  const [left, right] = [resolve(fuel, found), resolve(fuel, expected)];
  if (left.tag !== "Record" || right.tag !== "Record") return [[left, right]];
  return [...right.fields].flatMap(([label, field]) => {
    const other = left.fields.get(label);
    return other === undefined ? [] : pairLeaves(fuel, other, field);
  });
}
