import type { Extension, Term } from "./terms.js";

/** In a machine's state only: a term with a substitution that has yet to be carried out. */
export interface Suspended<X extends Extension> {
  readonly tag: "Suspended";
  /** Carries it out on the outermost form. */
  force(): Term<X>;
}

export function isSuspended<X extends Extension>(term: object): term is Suspended<X> {
  return (term as { tag?: string }).tag === "Suspended";
}

/** The same term, with an outermost form that is not suspended. */
export function forced<X extends Extension>(term: Term<X>): Term<X> {
  return isSuspended<X>(term) ? term.force() : term;
}
