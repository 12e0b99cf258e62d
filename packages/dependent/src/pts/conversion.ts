/** β-conversion of untyped terms. There is no η, and annotations count. */
import type { Fuel } from "@knotml/source";
import { definedHead, reduceHead, unfoldLater } from "../terms/reduce.js";
import { isSameAtom, type Term } from "../terms/term.js";

/** A system such as `∗ : ∗` has terms with no normal form, so this may run out of fuel. */
export function isConvertible(first: Term, second: Term, fuel: Fuel): boolean {
  let [left, right] = [first, second];
  for (;;) {
    fuel.spend();
    if (left === right || isAlphaEqual(left, right, fuel)) return true;
    [left, right] = [reduceHead(left, fuel), reduceHead(right, fuel)];
    if ((definedHead(left) ?? definedHead(right)) === undefined) break;
    [left, right] = unfoldLater(left, right, fuel);
  }
  return agreeInParts(left, right, (ours, theirs) => isConvertible(ours, theirs, fuel));
}

function isAlphaEqual(left: Term, right: Term, fuel: Fuel): boolean {
  fuel.spend();
  return agreeInParts(left, right, (ours, theirs) => isAlphaEqual(ours, theirs, fuel));
}

function agreeInParts(
  left: Term,
  right: Term,
  agree: (left: Term, right: Term) => boolean,
): boolean {
  if (isSameAtom(left, right)) return true;
  if (left.tag === "Apply" && right.tag === "Apply") {
    return agreeInParts(left.callee, right.callee, agree) && agree(left.argument, right.argument);
  }
  if (left.tag !== "Binder" || right.tag !== "Binder" || left.form !== right.form) return false;
  return agree(left.domain, right.domain) && agree(left.body, right.body);
}
