/** Substitution, and the passage between bound variables and locals. */
import type { Fuel } from "@knotml/source";
import { binder, bound, Holds, local, mapParts } from "./term.js";
import type { BinderForm, Local, Parameter, Term } from "./term.js";

/** A term moved under `distance` more binders. */
export function shift(root: Term, distance: number, fuel: Fuel): Term {
  const visit = (term: Term, depth: number): Term => {
    if (term.reach <= depth) return term;
    fuel.spend();
    if (term.tag === "Bound") return bound(term.index + distance, term.span);
    return mapParts(term, (part, binders) => visit(part, depth + binders));
  };
  return distance === 0 ? root : visit(root, 0);
}

/** [x ↦ t]: replaces the variables of the nearest binders around `root`, the outermost first. */
export function instantiate(root: Term, values: readonly Term[], fuel: Fuel): Term {
  if (root.reach === 0 || values.length === 0) return root;
  const visit = (term: Term, depth: number): Term => {
    if (term.reach <= depth) return term;
    fuel.spend();
    if (term.tag !== "Bound")
      return mapParts(term, (part, binders) => visit(part, depth + binders));
    const value = values[values.length - 1 - (term.index - depth)];
    if (value === undefined) return bound(term.index - values.length, term.span);
    return value.reach === 0 ? value : shift(value, depth, fuel);
  };
  return visit(root, 0);
}

/** The inverse of `instantiate`: makes locals into the variables of binders around `root`. */
export function abstract(root: Term, locals: readonly Local[], fuel: Fuel): Term {
  const visit = (term: Term, depth: number): Term => {
    if ((term.holds & Holds.local) === 0) return term;
    fuel.spend();
    if (term.tag !== "Local")
      return mapParts(term, (part, binders) => visit(part, depth + binders));
    const position = locals.lastIndexOf(term);
    return position < 0 ? term : bound(depth + locals.length - 1 - position);
  };
  return locals.length === 0 ? root : visit(root, 0);
}

/** `form x : T. body` for each local `x : T`, the first outermost. */
export function bindAll(
  form: BinderForm,
  locals: readonly Local[],
  body: Term,
  fuel: Fuel,
  implicit = false,
): Term {
  return locals.reduceRight(
    (inner, { name, type }, position) => {
      const domain = abstract(type, locals.slice(0, position), fuel);
      return binder(form, { name: name || "x", domain, implicit }, inner);
    },
    abstract(body, locals, fuel),
  );
}

/** A new local for a binder's variable. `outer` are the values of the binders around it. */
export function localFor(parameter: Parameter, outer: readonly Term[], fuel: Fuel): Local {
  return local(parameter.name, instantiate(parameter.domain, outer, fuel));
}

/** Whether the body of a binder uses its variable. */
export function usesVariable(body: Term): boolean {
  const seen = new Map<Term, number>();
  let found = false;
  const visit = (term: Term, depth: number): Term => {
    if (found || term.reach <= depth || seen.get(term) === depth) return term;
    seen.set(term, depth);
    if (term.reach === depth + 1) found = true;
    else mapParts(term, (part, binders) => visit(part, depth + binders));
    return term;
  };
  visit(body, 0);
  return found;
}
