/**
 * Kind inference (Exercise 10.8.6). Row unification may loop on ill-kinded types, so every written
 * type comes here first.
 *
 * Kinds are themselves types, and the solver finds them. A kind κ.s is `kind κ s`. The row kind
 * Row(L) is `row R`, where the row R says of each label whether it is `lacked`, that is in L, or
 * `defined`. In the constraint on kinds, each type variable stands for its own kind.
 */
import { Fuel, inline, reject, unreachable, type Doc, type Span } from "@knotml/source";
import { findConflict } from "../solvers/conflict.js";
import { minimise, rowHead, type Shape } from "../solvers/minimise.js";
import type { Failure, Problem, Vertex } from "../solvers/problem.js";
import { solveByRanks } from "../solvers/ranks/solve.js";
import { constraints, type Constraint, type Scheme } from "../syntax/constraints.js";
import { Survey } from "../syntax/survey.js";
import { labelOf, nameSupply, types, type Structure, type Type } from "../syntax/types.js";
import { printType } from "../text/print-types.js";
import type { Environment } from "./environment.js";
import { rejectConflict } from "./errors.js";

/** ⋆ is the kind of what classifies terms, and ∘ that of `pre T` and `abs`. */
type BasicKind = "⋆" | "∘";

/** κ.Type, or κ.Row(L) if it `lacks` the labels L. */
export interface Kind {
  readonly basic: BasicKind;
  readonly lacks?: readonly string[];
}

const { and, at, equal, exists } = constraints;

const kind = (basic: Type, shape: Type): Type => types.apply("kind", basic, shape);
const row = (labels: Type): Type => types.apply("row", labels);
const [star, ordinary] = [types.apply("⋆"), types.apply("ordinary")];
const [defined, lacked] = [types.apply("defined"), types.apply("lacked")];

/** S₀: the constructors that apply to rows as well as to types, with their arities. */
const builtIn = new Map(
  Object.entries({ int: 0, bool: 0, unit: 0, ref: 1, "→": 2, "×": 2, "+": 2, abs: 0, pre: 1 }),
);

/** S₁: the constructors that take a complete row, with the basic kind of its fields. */
const consumers = new Map(Object.entries({ Π: "⋆", Σ: "⋆", "Π∘": "∘", "Σ∘": "∘" }));

export const isDeclared = (name: string, { arities }: Environment): boolean =>
  builtIn.has(name) || arities.has(name);

class Kinding {
  /** No written name has a `#`. */
  private readonly freshName = nameSupply("#");

  constructor(private readonly environment: Environment) {}

  ofConstraint(constraint: Constraint): Constraint {
    switch (constraint.tag) {
      case "And":
        return and(constraint.parts.map((part) => this.ofConstraint(part)));
      case "Equal":
        return this.withFresh((shared) =>
          and(constraint.members.map((member) => this.ofType(member, shared))),
        );
      case "Exists":
        return exists(constraint.variables, this.ofConstraint(constraint.body));
      case "Let":
        return and([this.ofScheme(constraint.scheme), this.ofConstraint(constraint.body)]);
      case "Instance": {
        const { subject, type } = constraint;
        const scheme = typeof subject === "string" ? constraints.true : this.ofScheme(subject);
        return and([scheme, this.ofProperType(type)]);
      }
      case "At":
        return this.ofConstraint(constraint.body);
      case "Typing":
        return this.ofProperType(constraint.type);
      default:
        return unreachable(constraint);
    }
  }

  ofScheme({ variables, constraint, body }: Scheme): Constraint {
    return exists(variables, and([this.ofProperType(body), this.ofConstraint(constraint)]));
  }

  /** T : ⋆.Type */
  ofProperType(type: Type): Constraint {
    return this.ofType(type, kind(star, ordinary));
  }

  /** T : K, by the signatures of Definition 10.8.3. */
  private ofType(type: Type, wanted: Type): Constraint {
    const { span } = type;
    if (type.tag === "Variable") {
      return at({ span, demand: `a use of \`${type.name}\`` }, equal(type, wanted));
    }
    return this.withFresh((...unknowns) => {
      const { result, parameters, demand } = this.signatureOf(type, unknowns);
      checkArity(type, parameters.length);
      const kinds = parameters.map(() => types.variable(this.freshName()));
      const equations = parameters.map((parameter, index) =>
        equal(kinds[index] as Type, parameter),
      );
      const parts = type.parts.map((part, index) => this.ofType(part, kinds[index] as Type));
      const own = at({ span, demand }, and([equal(wanted, result), ...equations]));
      const names = kinds.map(({ name }) => name);
      return exists(names, and([own, ...parts]));
    });
  }

  private signatureOf(
    { head, span }: Structure,
    [basic, rest]: readonly [Type, Type],
  ): { result: Type; parameters: Type[]; demand: Doc } {
    const label = labelOf(head);
    if (label !== undefined) {
      const having = (flag: Type): Type => kind(basic, row(types.row([[label, flag]], rest)));
      const demand = `a row with \`${label}\`, whose rest must lack it`;
      return {
        result: having(defined),
        parameters: [kind(basic, ordinary), having(lacked)],
        demand,
      };
    }
    if (head === "∂") {
      const demand = "`∂` makes a row of a type";
      return { result: kind(basic, row(rest)), parameters: [kind(basic, ordinary)], demand };
    }
    const contents = consumers.get(head);
    if (contents !== undefined) {
      const complete = kind(types.apply(contents), row(types.uniform(defined)));
      const demand = `\`${head}\` makes a type of a whole row of ${plurals[contents as BasicKind]}`;
      return { result: kind(star, ordinary), parameters: [complete], demand };
    }
    const arity = builtIn.get(head) ?? this.environment.arities.get(head) ?? unbound(head, span);
    const made = head === "pre" || head === "abs" ? "∘" : "⋆";
    return {
      result: kind(types.apply(made), rest),
      parameters: Array.from({ length: arity }, () => kind(star, rest)),
      demand: `\`${head}\` makes ${made === "⋆" ? "a type" : "a field"}, or a row of them`,
    };
  }

  private withFresh(body: (first: Type, second: Type) => Constraint): Constraint {
    const [first, second] = [this.freshName(), this.freshName()];
    return exists([first, second], body(types.variable(first), types.variable(second)));
  }
}

const plurals: Readonly<Record<BasicKind, string>> = { "⋆": "types", "∘": "fields" };

function unbound(name: string, span: Span | undefined): never {
  return reject(span, "unbound-type", `there is no type \`${name}\``, {
    help: "A type variable starts with a capital. `data` and `type` declare a constructor.",
  });
}

function checkArity(type: Structure, arity: number): void {
  if (type.parts.length === arity) return;
  const wanted = arity === 1 ? "1 argument" : `${arity} arguments`;
  const message = `\`${type.head}\` takes ${wanted}, and has ${type.parts.length} here`;
  const help = `In \`${inline(printType(type), 60)}\`, arguments follow their constructor.`;
  reject(type.span, "type-arity", message, type.parts.length > arity ? { help } : undefined);
}

/** The kinds of the free variables, if the constraint on kinds has a solution. */
function solveKinds(constraint: Constraint): Map<string, Kind> {
  const free = [...new Survey(constraint).freeVariables];
  const problem: Problem = { constraint, free, given: new Map(), recursive: true };
  const fuel = new Fuel();
  const outcome = solveByRanks(problem, fuel);
  if (!outcome.ok) {
    const conflict = findConflict(problem);
    return rejectConflict(conflict, "ill-kinded", describeKindClash(conflict.failure));
  }
  const shapes = minimise([...outcome.values.values()], fuel);
  return new Map(free.map((name, index) => [name, readKind(shapes[index] as Shape)]));
}

function readKind({ parts: [basic, shape] }: Shape): Kind {
  const known = basic?.head === "∘" ? "∘" : "⋆";
  const labels = shape?.head === "row" ? shape.parts[0] : undefined;
  if (labels === undefined) return { basic: known };
  const isLacked = (_: string, index: number): boolean => labels.parts[index]?.head === "lacked";
  return { basic: known, lacks: labels.head === rowHead ? labels.labels.filter(isLacked) : [] };
}

function describeKindClash(failure: Failure): string {
  if (failure.tag !== "Clash") throw new Error("a kind may be recursive");
  const heads = [failure.left, failure.right].map((side: Vertex) => side.structure?.head);
  if (heads.includes("row")) return "the same thing must be both a type and a row";
  if (heads.includes("⋆")) return "the same thing must be both a type and a field (`pre T`, `abs`)";
  return `the same row must both have and lack the label \`${failure.label}\``;
}

/** Checks that a type is of kind ⋆.Type, and finds the kinds of its variables. */
export const kindsIn = (type: Type, environment: Environment): Map<string, Kind> =>
  solveKinds(new Kinding(environment).ofProperType(type));

export function checkScheme(scheme: Scheme, environment: Environment): void {
  solveKinds(new Kinding(environment).ofScheme(scheme));
}

export function checkConstraint(constraint: Constraint, environment: Environment): void {
  solveKinds(new Kinding(environment).ofConstraint(constraint));
}

export function describeKind({ basic, lacks }: Kind): string {
  if (lacks === undefined) return basic === "⋆" ? "a type" : "a field";
  const labels = lacks.length === 0 ? "no label" : lacks.join(", ");
  return `a row of ${plurals[basic]} that lacks ${labels}`;
}
