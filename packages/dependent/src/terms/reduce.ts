/** Weak head reduction (sections 2.4 to 2.6), and normal forms. */
import type { Fuel } from "@knotml/source";
import { instantiate } from "./substitute.js";
import { applyAll, argumentsOf, headOf, mapParts, project } from "./term.js";
import type { Declaration, Eliminator, Term } from "./term.js";

/** Reduces the head of a term as far as it goes without unfolding a definition there. */
export function reduceHead(start: Term, fuel: Fuel): Term {
  let term = start;
  for (let next = stepHead(term, fuel); next !== undefined; next = stepHead(term, fuel)) {
    fuel.spend();
    term = next;
  }
  return term;
}

/** WH-App1 is the descent to the head. */
function stepHead(term: Term, fuel: Fuel): Term | undefined {
  const head = headOf(term);
  switch (head.tag) {
    case "Binder": // WH-AppAbs
      return head.form === "λ" && head !== term ? beta(head, argumentsOf(term), fuel) : undefined;
    case "Unknown":
      return head.solution && beta(head.solution, argumentsOf(term), fuel);
    case "Project": {
      const whole = whnf(head.pair, fuel); // WH-Proj
      if (whole.tag !== "Pair") {
        if (whole === head.pair) return undefined;
        return applyAll(project(whole, head.field), argumentsOf(term));
      }
      return applyAll(head.field === 1 ? whole.first : whole.second, argumentsOf(term)); // WH-ProjPair
    }
    case "Constant": {
      const { eliminator } = head.declaration;
      return eliminator && eliminate(eliminator, argumentsOf(term), fuel);
    }
    default:
      return undefined;
  }
}

/** Applies a function, and reduces as many of its λs at once as there are arguments. */
export function beta(callee: Term, args: readonly Term[], fuel: Fuel): Term {
  let body = callee;
  let used = 0;
  for (; used < args.length && body.tag === "Binder" && body.form === "λ"; used += 1) {
    body = body.body;
  }
  return applyAll(instantiate(body, args.slice(0, used), fuel), args.slice(used));
}

/** An induction principle that has met a constructor. */
function eliminate(eliminator: Eliminator, args: readonly Term[], fuel: Fuel): Term | undefined {
  const { methods, target, cases } = eliminator;
  const argument = args[target];
  if (argument === undefined) return undefined;
  const value = whnf(argument, fuel);
  const head = headOf(value);
  const chosen = head.tag === "Constant" ? cases.get(head.declaration) : undefined;
  const passed = [...args.slice(0, methods), ...argumentsOf(value), ...args.slice(target + 1)];
  return chosen && beta(chosen, passed, fuel);
}

/** The defined constant at the head of a term, if there is one. */
export function definedHead(term: Term): Declaration | undefined {
  const head = headOf(term);
  return head.tag === "Constant" && head.declaration.definition ? head.declaration : undefined;
}

/** Unfolds the definition at the head of a term, and reduces. Without one, gives the term. */
export function unfold(term: Term, fuel: Fuel): Term {
  const definition = definedHead(term)?.definition;
  fuel.spend();
  return definition ? reduceHead(beta(definition, argumentsOf(term), fuel), fuel) : term;
}

/**
 * Unfolds two terms that differ, the later definition first, until they start with the same
 * definition or with none.
 */
export function unfoldLater(first: Term, second: Term, fuel: Fuel): [Term, Term] {
  let [left, right] = [first, second];
  do {
    const order = (definedHead(left)?.position ?? -1) - (definedHead(right)?.position ?? -1);
    if (order >= 0) left = unfold(left, fuel);
    if (order <= 0) right = unfold(right, fuel);
  } while (definedHead(left) !== definedHead(right));
  return [left, right];
}

/** The weak head normal form, with definitions unfolded (Theorem 2.4.1). */
export function whnf(start: Term, fuel: Fuel): Term {
  let term = reduceHead(start, fuel);
  while (definedHead(term) !== undefined) term = unfold(term, fuel);
  return term;
}

/** The normal form. With `reduceHead` as `reduce`, definitions stay folded. */
export function normalForm(root: Term, fuel: Fuel, reduce = whnf): Term {
  const known = new Map<Term, Term>();
  const inArguments = (term: Term): Term =>
    mapParts(term, (part) =>
      term.tag === "Apply" && part === term.callee && part !== term.argument
        ? inArguments(part)
        : visit(part),
    );
  const visit = (term: Term): Term => {
    let normal = known.get(term);
    if (normal === undefined) {
      fuel.spend();
      known.set(term, (normal = inArguments(reduce(term, fuel))));
    }
    return normal;
  };
  return visit(root);
}
