/** Substitution for a machine, put off until a part of the term is reached. */
import type { Substitution, Syntax } from "../binders.js";
import { operandsOf } from "./frames.js";

/** Replacements, newest first. An entry without one is a binder that hides the older entries. */
class Pending<Replacement> implements Substitution<Replacement> {
  constructor(
    readonly name: string,
    readonly replacement: Replacement | undefined,
    readonly older: Pending<Replacement> | undefined,
  ) {}

  get(name: string): Replacement | undefined {
    if (this.name === name) return this.replacement;
    let entry = this.older;
    while (entry !== undefined && entry.name !== name) entry = entry.older;
    return entry?.replacement;
  }
}

/** At run time only: a term, with a substitution that has yet to be carried out. Never a value. */
export interface Suspended<Term, Replacement = Term> {
  readonly tag: "Suspended";
  readonly suspended: Term;
  readonly pending: Substitution<Replacement>;
}

export interface SuspendedSyntax<Term, Replacement> extends Pick<
  Syntax<Term, Replacement>,
  "mapParts" | "replaceUses"
> {
  /** Whether an operand of this form may be a value once its variables are replaced. */
  mayBeValue(term: Term): boolean;
}

/**
 * Replaces variables by closed terms at a cost that does not depend on the size of the term: a
 * body, a branch or an operand with work to do is left `Suspended`, which must be one of the forms
 * of `Term`. Whoever meets one, machine, printer or checker, calls {@link force} and goes on.
 */
export class Suspensions<Term extends { readonly tag: string }, Replacement = Term> {
  constructor(private readonly syntax: SuspendedSyntax<Term, Replacement>) {}

  /** The result's outermost form is not suspended. Of two entries for a name, the later counts. */
  substitute(term: Term, entries: Iterable<readonly [string, Replacement]>): Term {
    let pending: Pending<Replacement> | undefined;
    const inner = this.asSuspended(term);
    if (inner !== undefined) pending = inner.pending as Pending<Replacement>;
    for (const [name, replacement] of entries) {
      if (inner?.pending.get(name) === undefined) pending = new Pending(name, replacement, pending);
    }
    return pending === undefined ? term : this.push(inner?.suspended ?? term, pending);
  }

  /** The same term, with an outermost form that is not suspended. */
  readonly force = (term: Term): Term =>
    term.tag === "Suspended" ? this.substitute(term, []) : term;

  private asSuspended(term: Term): Suspended<Term, Replacement> | undefined {
    return term.tag === "Suspended" ? (term as unknown as Suspended<Term, Replacement>) : undefined;
  }

  /** Carries out the substitution on the outermost form of `term`. */
  private push(term: Term, pending: Pending<Replacement>): Term {
    const operands = operandsOf(term);
    const rebuilt = this.syntax.mapParts(term, (part, bound) => {
      let inner = pending;
      for (const name of bound) inner = new Pending<Replacement>(name, undefined, inner);
      const isNeededNow =
        part.tag !== "Suspended" && this.syntax.mayBeValue(part) && operands.includes(part);
      return isNeededNow ? this.push(part, inner) : this.suspend(part, inner);
    });
    return this.syntax.replaceUses(rebuilt, pending);
  }

  private suspend(term: Term, pending: Pending<Replacement>): Term {
    const inner = this.asSuspended(term);
    const suspended: Suspended<Term, Replacement> = {
      tag: "Suspended",
      suspended: inner?.suspended ?? term,
      pending: inner ? compose(inner.pending as Pending<Replacement>, pending) : pending,
    };
    return suspended as unknown as Term;
  }
}

/** `first`, and then `second` for the variables that `first` leaves. */
function compose<Replacement>(
  first: Pending<Replacement>,
  second: Pending<Replacement>,
): Pending<Replacement> {
  let both = first;
  for (let entry: typeof second | undefined = second; entry !== undefined; entry = entry.older) {
    const replacement = both.get(entry.name) === undefined ? second.get(entry.name) : undefined;
    if (replacement !== undefined) both = new Pending(entry.name, replacement, both);
  }
  return both;
}
