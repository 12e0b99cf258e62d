/**
 * A decidable condition that implies consistency (Definition 6.2): every axiom defines a variable
 * of `type α in …`, and no run reaches two axioms for one such declaration. The axioms of a run
 * are then a set of definitions, and no coercion takes a type apart, so the two sides of a coercion
 * unfold to the same tree.
 */
import { bind, find } from "../collections.js";
import { bindType, fail, type Context } from "./context.js";
import type { Type, TypeParameter } from "./syntax.js";
import { show } from "./types.js";

/** Γ, α : κ, for `type α : κ in …`. */
export function declareType(context: Context, declared: TypeParameter): [Context, TypeParameter] {
  const [inner, parameter] = bindType(context, declared);
  return [{ ...inner, definable: bind(inner.definable, parameter.name, true) }, parameter];
}

/** The context of a function's body, which may run twice, and so may define no outer type. */
export function underFunction(context: Context): Context {
  return { ...context, definable: undefined };
}

/** Notes an axiom whose left side is `type`, or rejects it. */
export function defineType(context: Context, type: Type): void {
  if (type.tag !== "Variable" || find(context.definable, type.name) === undefined) {
    const reason = "it is not a type that the same function declares";
    return fail("inconsistent-axiom", `an axiom cannot define ${show(type)}: ${reason}`);
  }
  if (context.defined.has(type.name)) {
    fail("inconsistent-axiom", `${show(type)} already has an axiom`);
  }
  context.defined.add(type.name);
}

/** Checks two branches. Only one will run, so both may define the same type. */
export function eitherBranch<Result>(
  context: Context,
  checkFirst: (context: Context) => Result,
  checkSecond: (context: Context) => Result,
): [Result, Result] {
  const defined = new Set(context.defined);
  const results: [Result, Result] = [checkFirst(context), checkSecond({ ...context, defined })];
  for (const name of defined) context.defined.add(name);
  return results;
}
