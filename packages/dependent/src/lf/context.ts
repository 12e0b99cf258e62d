/** What λLF is extended with, and the built-in families of the Calculus of Constructions. */
import { Fuel, type Recorder } from "@knotml/source";
import type { Context } from "../terms/context.js";
import { whnf } from "../terms/reduce.js";
import type { Signature } from "../terms/signature.js";
import { apply, binder, constant, headOf, isSameAtom, star, type Term } from "../terms/term.js";
import { showExpression } from "../text/print.js";

/** What earlier phrases left. */
export interface Environment {
  readonly signature: Signature;
  /** Whether there are dependent sums (section 2.5). */
  readonly sigma: boolean;
  /** Whether there are `Prop`, `Prf` and `all` (section 2.6). */
  readonly constructions: boolean;
}

export interface LfContext extends Context, Environment {
  /** The types of closed terms that have been checked, so that a shared one is checked once. */
  readonly checked: Map<Term, Term>;
}

export function contextOf(
  environment: Environment,
  recorder?: Recorder,
  print: Context["print"] = showExpression,
): LfContext {
  const { signature, sigma, constructions } = environment;
  const [fuel, checked] = [new Fuel(), new Map<Term, Term>()];
  return { signature, sigma, constructions, locals: [], fuel, recorder, print, checked };
}

export const prop = constant({ name: "Prop", position: -2, type: star });

export const prf = constant({
  name: "Prf",
  position: -1,
  type: binder("Π", { name: "", domain: prop }, star),
});

/** The `t` of a type that is written `Prf t`. */
export function propositionOf(type: Term): Term | undefined {
  return type.tag === "Apply" && isSameAtom(type.callee, prf) ? type.argument : undefined;
}

/** The outermost form of a type. `Prf (all x : T. t)` is `Πx : T. Prf t`, by QT-All. */
export function expose(type: Term, fuel: Fuel): Term {
  const head = whnf(type, fuel);
  const proposition = propositionOf(head);
  const quantified = proposition && whnf(proposition, fuel);
  if (quantified?.tag !== "Binder" || quantified.form !== "all") return head;
  return binder("Π", quantified, apply(prf, quantified.body));
}

/** Which of the three grammars of Figure 2-1 something belongs to, if it is well formed. */
export type Level = "kind" | "type" | "term";

export function levelOf(term: Term): Level {
  const head = headOf(term);
  switch (head.tag) {
    case "Sort":
      return "kind";
    case "Constant":
      return isKind(head.declaration.type) ? "type" : "term";
    case "Unknown":
      return head.role === "type" ? "type" : "term";
    case "Ascribe":
      return isKind(head.type) ? "type" : "term";
    case "Binder":
      if (head.form === "λ") return levelOf(head.body);
      if (head.form === "all") return "term";
      return isKind(head) ? "kind" : "type";
    default:
      return "term";
  }
}

export function isKind(term: Term): boolean {
  let result = term;
  while (result.tag === "Binder" && result.form === "Π") result = result.body;
  return result.tag === "Sort";
}
