/** Constraints and constrained type schemes (Figure 10-4), with equality as the only predicate. */
import type { Doc, Span } from "@knotml/source";
import type { Term } from "./terms.js";
import type { Type } from "./types.js";

export type Constraint =
  /** C₁ ∧ … ∧ Cₙ. With no parts it is `true`. */
  | { readonly tag: "And"; readonly parts: readonly Constraint[] }
  /** The multi-equation T₁ = … = Tₙ. */
  | { readonly tag: "Equal"; readonly members: readonly Type[] }
  | { readonly tag: "Exists"; readonly variables: readonly string[]; readonly body: Constraint }
  | {
      readonly tag: "Let";
      readonly name: string;
      readonly scheme: Scheme;
      readonly body: Constraint;
    }
  /** x ⪯ T, or σ ⪯ T. */
  | { readonly tag: "Instance"; readonly subject: string | Scheme; readonly type: Type }
  /** The same as its body, with the place that asks for it. */
  | { readonly tag: "At"; readonly place: Place; readonly body: Constraint }
  /** ⟦t : T⟧. Generation replaces it before a solver starts. */
  | { readonly tag: "Typing"; readonly term: Term; readonly type: Type };

/** ∀X̄[C].T */
export interface Scheme {
  readonly variables: readonly string[];
  readonly constraint: Constraint;
  readonly body: Type;
}

/** A piece of the source, and what it demands of types. */
export interface Place {
  readonly span: Span | undefined;
  readonly demand: Doc;
}

const truth: Constraint = { tag: "And", parts: [] };

export const isTrue = (constraint: Constraint): boolean =>
  constraint.tag === "And" && constraint.parts.length === 0;

/** The builders of constraints and schemes. */
export const constraints = {
  true: truth,
  and: (parts: readonly Constraint[]): Constraint =>
    parts.length === 1 ? (parts[0] as Constraint) : { tag: "And", parts },
  equal: (...members: Type[]): Constraint => ({ tag: "Equal", members }),
  exists: (variables: readonly string[], body: Constraint): Constraint =>
    variables.length === 0 ? body : { tag: "Exists", variables, body },
  let: (name: string, scheme: Scheme, body: Constraint): Constraint => ({
    tag: "Let",
    name,
    scheme,
    body,
  }),
  instance: (subject: string | Scheme, type: Type): Constraint => ({
    tag: "Instance",
    subject,
    type,
  }),
  at: (place: Place, body: Constraint): Constraint => ({ tag: "At", place, body }),
  typing: (term: Term, type: Type): Constraint => ({ tag: "Typing", term, type }),
  scheme: (variables: readonly string[], body: Type, constraint: Constraint = truth): Scheme => ({
    variables,
    constraint,
    body,
  }),
} as const;

/** A copy of a constraint around `change` of each constraint in it, those of schemes too. */
export function mapConstraints(
  constraint: Constraint,
  change: (part: Constraint) => Constraint,
): Constraint {
  const inScheme = (scheme: Scheme): Scheme => ({
    ...scheme,
    constraint: change(scheme.constraint),
  });
  switch (constraint.tag) {
    case "And":
      return { ...constraint, parts: constraint.parts.map(change) };
    case "Exists":
    case "At":
      return { ...constraint, body: change(constraint.body) };
    case "Let":
      return { ...constraint, scheme: inScheme(constraint.scheme), body: change(constraint.body) };
    case "Instance": {
      const { subject } = constraint;
      return typeof subject === "string"
        ? constraint
        : { ...constraint, subject: inScheme(subject) };
    }
    default:
      return constraint;
  }
}
