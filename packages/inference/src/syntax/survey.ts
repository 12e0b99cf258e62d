/** One walk over a constraint, for all that must be known before it is solved. */
import type { Constraint, Place, Scheme } from "./constraints.js";
import { Scope } from "./scope.js";
import { variablesIn, type Type } from "./types.js";

const isBound = (): true => true;

export class Survey {
  /** ftv(C), in the order of first use. */
  readonly freeVariables = new Set<string>();
  /** fpi(C), each with the place of its first use. */
  readonly freeIdentifiers = new Map<string, Place | undefined>();
  /** In the order in which a solver meets them. */
  readonly places: Place[] = [];

  private readonly binders: (readonly string[])[] = [];
  private readonly variables = new Scope<true>();
  private readonly identifiers = new Scope<true>();

  constructor(constraint: Constraint) {
    this.visit(constraint, undefined);
  }

  /** Every name of a type variable, free or bound. */
  get names(): Set<string> {
    return new Set([...this.freeVariables, ...this.binders.flat()]);
  }

  private visit(constraint: Constraint, place: Place | undefined): void {
    switch (constraint.tag) {
      case "And":
        return constraint.parts.forEach((part) => this.visit(part, place));
      case "Equal":
        return constraint.members.forEach((member) => this.visitType(member));
      case "Exists":
        return this.bind(constraint.variables, () => this.visit(constraint.body, place));
      case "Let":
        this.visitScheme(constraint.scheme, place);
        return this.identifiers.within([constraint.name], isBound, () =>
          this.visit(constraint.body, place),
        );
      case "Instance":
        if (typeof constraint.subject === "string") this.visitIdentifier(constraint.subject, place);
        else this.visitScheme(constraint.subject, place);
        return this.visitType(constraint.type);
      case "At":
        this.places.push(constraint.place);
        return this.visit(constraint.body, constraint.place);
      case "Typing":
        return this.visitType(constraint.type);
    }
  }

  private visitScheme({ variables, constraint, body }: Scheme, place: Place | undefined): void {
    this.bind(variables, () => {
      this.visit(constraint, place);
      this.visitType(body);
    });
  }

  private visitIdentifier(name: string, place: Place | undefined): void {
    if (this.identifiers.get(name) || this.freeIdentifiers.has(name)) return;
    this.freeIdentifiers.set(name, place);
  }

  private visitType(type: Type): void {
    for (const { name } of variablesIn(type)) {
      if (!this.variables.get(name)) this.freeVariables.add(name);
    }
  }

  private bind(variables: readonly string[], visitBody: () => void): void {
    this.binders.push(variables);
    this.variables.within(variables, isBound, visitBody);
  }
}

/** The survey of σ ⪯ unit, which has the free variables of σ. */
export function surveyScheme(subject: Scheme): Survey {
  const type: Type = { tag: "Structure", head: "unit", parts: [] };
  return new Survey({ tag: "Instance", subject, type });
}
