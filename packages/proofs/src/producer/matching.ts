/** First-order matching of formulas in normal form. A pattern's variables are unsolved unknowns. */
import {
  Holds,
  mapParts,
  normalForm,
  type Declaration,
  type Term,
} from "@knotml/dependent/internal";
import type { Fuel } from "@knotml/source";

export type Bindings = ReadonlyMap<Term, Term>;

export const isGround = (term: Term): boolean => (term.holds & Holds.unknown) === 0;

/** Gives the same number to terms that are the same but for the names of their bound variables. */
export class Numbering {
  private readonly known = new WeakMap<Term | Declaration, number>();
  private readonly shapes = new Map<string, number>();
  private count = 0;

  of(term: Term): number {
    const subject = term.tag === "Constant" ? term.declaration : term;
    let number = this.known.get(subject);
    if (number === undefined) {
      const shape = this.shapeOf(term);
      number = (shape === undefined ? undefined : this.shapes.get(shape)) ?? (this.count += 1);
      if (shape !== undefined) this.shapes.set(shape, number);
      this.known.set(subject, number);
    }
    return number;
  }

  private shapeOf(term: Term): string | undefined {
    if (term.tag === "Apply") return `${this.of(term.callee)} ${this.of(term.argument)}`;
    if (term.tag === "Binder") return `${term.form}${this.of(term.body)}`;
    return term.tag === "Bound" ? `#${term.index}` : undefined;
  }

  match(pattern: Term, term: Term, bindings: Bindings): Bindings | undefined {
    if (isGround(pattern)) return this.of(pattern) === this.of(term) ? bindings : undefined;
    if (pattern.tag === "Unknown") {
      const known = bindings.get(pattern);
      if (known !== undefined) return this.match(known, term, bindings);
      return term.reach === 0 ? new Map(bindings).set(pattern, term) : undefined;
    }
    if (pattern.tag === "Binder" && term.tag === "Binder")
      return this.match(pattern.body, term.body, bindings);
    if (pattern.tag !== "Apply" || term.tag !== "Apply" || pattern.callee.tag === "Unknown")
      return undefined;
    const inCallee = this.match(pattern.callee, term.callee, bindings);
    return inCallee && this.match(pattern.argument, term.argument, inCallee);
  }
}

/** A pattern with the values of its variables. One that stands for a predicate is applied. */
export function fill(pattern: Term, bindings: Bindings, fuel: Fuel): Term {
  if (isGround(pattern)) return pattern;
  fuel.spend();
  const filled = bindings.get(pattern) ?? mapParts(pattern, (part) => fill(part, bindings, fuel));
  return filled.tag === "Apply" && filled.callee.tag === "Binder"
    ? normalForm(filled, fuel)
    : filled;
}
