/** The assumptions at one point, indexed so that a goal meets only those about its own words. */
import { NameMap } from "@knotml/source";
import { argumentsOf, type Term } from "@knotml/dependent/internal";
import { nameOf } from "../host/executable.js";
import type { Clause } from "./clauses.js";
import { isGround, type Numbering } from "./matching.js";

type List = { readonly clause: Clause; readonly rest: List } | undefined;

/** The arguments of a formula under which it is filed. Too many formulas mention 0 to file there. */
export const subjectsOf = (formula: Term): Term[] =>
  argumentsOf(formula).filter((argument) => isGround(argument) && nameOf(argument) !== "lit");

export class Facts {
  /** What the prover has found under just these assumptions. */
  readonly proved = new Map<number, Term>();
  readonly failed = new Map<number, number>();
  readonly derived = new Map<number, Clause[]>();

  constructor(
    private readonly numbering: Numbering,
    private readonly index = NameMap.of<List>(),
  ) {}

  with(clauses: readonly Clause[]): Facts {
    let { index } = this;
    for (const clause of clauses) {
      const { conclusion } = clause;
      const subjects = subjectsOf(conclusion).map((subject) => `#${this.numbering.of(subject)}`);
      const keys = isGround(conclusion) ? [nameOf(conclusion), ...new Set(subjects)] : ["∀"];
      for (const key of keys) index = index.set(key, { clause, rest: index.get(key) });
    }
    return new Facts(this.numbering, index);
  }

  about(subject: Term): Clause[] {
    return this.filed(`#${this.numbering.of(subject)}`);
  }

  withHead(name: string): Clause[] {
    return this.filed(name);
  }

  /** The assumptions that are quantified, which serve as rules. */
  get general(): Clause[] {
    return this.filed("∀");
  }

  private filed(key: string): Clause[] {
    const clauses: Clause[] = [];
    for (let cell = this.index.get(key); cell !== undefined; cell = cell.rest)
      clauses.push(cell.clause);
    return clauses;
  }
}
