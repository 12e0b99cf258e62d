/**
 * The elaborator's output. Unknowns are solved long after a judgment returns, so each judgment
 * gives a function that builds its Fc once the whole phrase has been checked.
 */
import type { Fuel } from "@knotml/source";
import { mapFields } from "../collections.js";
import type * as Fc from "../fc/syntax.js";
import { mapFormer } from "../fc/syntax.js";
import { asVariable } from "./queries.js";
import {
  isFlexible,
  parametersOf,
  peel,
  quantify,
  resolve,
  substitute,
  unit,
  type Rigid,
  type Type,
} from "./types.js";

/** e */
export type Code = () => Fc.Term;

/** f, a coercion function, applied to its argument. `undefined` is the identity. */
export type Conversion = ((term: Fc.Term) => Fc.Term) | undefined;

export const unitTerm: Fc.Term = { tag: "Record", fields: new Map() };

export function convert(conversion: Conversion, term: Fc.Term): Fc.Term {
  return conversion === undefined ? term : conversion(term);
}

/** The conversions, one after another. */
export function compose(...conversions: Conversion[]): Conversion {
  if (conversions.every((conversion) => conversion === undefined)) return undefined;
  return (term) => conversions.reduce((inner, conversion) => convert(conversion, inner), term);
}

/** The coercion from `type` to itself with some variables replaced, each by the given coercion. */
export function liftCoercions(
  type: Fc.Type,
  coercions: ReadonlyMap<string, Fc.Coercion>,
): Fc.Coercion {
  const same: Fc.Coercion = { tag: "Reflexive", type };
  if (type.tag === "Base") return same;
  if (type.tag === "Variable") return coercions.get(type.name) ?? same;
  const former = mapFormer<Fc.Type, Fc.Coercion>(type, (part) => liftCoercions(part, coercions));
  return { tag: "Congruence", former };
}

/** Writes Fc. The names that it makes up contain `#`, which no name of R1ML does. */
export class Output {
  private readonly names: Map<Rigid, string>;
  private readonly taken: Set<string>;
  private readonly counts = new Map<string, number>();
  /** Every mention of a type variable so far, in order. */
  private readonly mentions: Rigid[] = [];

  /** `earlier` has the names of the abstract types of earlier phrases. */
  constructor(
    private readonly fuel: Fuel,
    earlier: ReadonlyMap<Rigid, string>,
  ) {
    this.names = new Map(earlier);
    this.taken = new Set(earlier.values());
  }

  freshName(base: string): string {
    for (let count = (this.counts.get(base) ?? 0) + 1; ; count += 1) {
      this.counts.set(base, count);
      if (!this.taken.has(`${base}#${count}`)) return `${base}#${count}`;
    }
  }

  parameter(variable: Rigid): Fc.TypeParameter {
    let name = this.names.get(variable);
    if (name === undefined) {
      const base = variable.name || "a";
      name = this.taken.has(base) ? this.freshName(base) : base;
      this.names.set(variable, name);
      this.taken.add(name);
    }
    return { name, kind: variable.kind };
  }

  variable(variable: Rigid): Fc.Type {
    this.mentions.push(variable);
    return { tag: "Variable", name: this.parameter(variable).name };
  }

  /** Forgets effects. An unknown that nothing has constrained becomes `{}`. */
  type(root: Type): Fc.Type {
    const type = resolve(this.fuel, root);
    if (isFlexible(type)) {
      type.head.solution = quantify("λ", parametersOf(type.head.kind), unit);
      return this.type(type);
    }
    const variable = asVariable(this.fuel, type);
    if (variable !== undefined) return this.variable(variable);
    switch (type.tag) {
      case "Base":
        return type;
      case "Path":
        return type.operands.reduce<Fc.Type>(
          (operator, operand) => ({ tag: "Apply", operator, argument: this.type(operand) }),
          this.variable(type.head as Rigid),
        );
      case "Record":
        return { tag: "Record", fields: mapFields(type.fields, (field) => this.type(field)) };
      case "Proxy":
        return { tag: "Proxy", carried: this.type(type.carried) };
      case "Arrow":
        return { tag: "Arrow", domain: this.type(type.domain), codomain: this.type(type.codomain) };
      case "Binder":
        return this.under(type.variables, this.type(type.body), (parameter, body) => ({
          tag: "Binder",
          binder: type.binder,
          parameter,
          body,
        }));
    }
  }

  /** Puts `body` under one binder for each variable, the first outermost. */
  under<Tree>(
    variables: readonly Rigid[],
    body: Tree,
    wrap: (parameter: Fc.TypeParameter, body: Tree) => Tree,
  ): Tree {
    return variables.reduceRight((inner, variable) => wrap(this.parameter(variable), inner), body);
  }

  /** Λᾱ. e */
  typeLambda(variables: readonly Rigid[], term: Fc.Term): Fc.Term {
    return this.under(variables, term, (parameter, body) => ({
      tag: "TypeLambda",
      parameter,
      body,
    }));
  }

  /** Λᾱ. λx : Σ. e */
  lambda(variables: readonly Rigid[], variable: string, domain: Type, body: Fc.Term): Fc.Term {
    return this.typeLambda(variables, { tag: "Lambda", variable, type: this.type(domain), body });
  }

  /** `type ᾱ in e`, for the local variables that e mentions. */
  declare(isLocal: (variable: Rigid) => boolean, code: Code): Fc.Term {
    const start = this.mentions.length;
    const term = code();
    const used = [...new Set(this.mentions.slice(start))].filter(isLocal);
    return this.under(used, term, (parameter, body) => ({ tag: "NewType", parameter, body }));
  }

  /** e⟨τ̄⟩ */
  instantiate(general: Fc.Term, types: readonly Type[]): Fc.Term {
    return types.reduce<Fc.Term>(
      (term, type) => ({ tag: "TypeApply", term, argument: this.type(type) }),
      general,
    );
  }

  /** pack ⟨τ̄, e⟩ as ∃ᾱ. Σ */
  pack(existential: Type, witnesses: readonly Type[], contents: Fc.Term): Fc.Term {
    const [witness, ...others] = witnesses;
    if (witness === undefined) return contents;
    const { variables, body } = peel(this.fuel, "∃", existential);
    const rest = quantify("∃", variables.slice(1), body);
    const inner = substitute(this.fuel, rest, variables.slice(0, 1), [witness]);
    const term = this.pack(inner, others, contents);
    return { tag: "Pack", witness: this.type(witness), term, type: this.type(existential) };
  }

  /** unpack ⟨ᾱ, x⟩ = e in …, where `use` makes the body from x. */
  unpack(variables: readonly Rigid[], term: Fc.Term, use: (contents: Fc.Term) => Fc.Term): Fc.Term {
    const [first, ...others] = variables;
    if (first === undefined) return use(term);
    const variable = this.freshName("x");
    const typeVariable = this.parameter(first).name;
    const body = this.unpack(others, { tag: "Variable", name: variable }, use);
    return { tag: "Unpack", typeVariable, variable, term, body };
  }

  /** Evaluates `term` once and at once, for a `use` that may copy it or put it under a λ. */
  share(term: Fc.Term, use: (value: Fc.Term) => Fc.Term): Fc.Term {
    if (term.tag === "Variable" && term.name.includes("#")) return use(term);
    const variable = this.freshName("x");
    return { tag: "Let", variable, term, body: use({ tag: "Variable", name: variable }) };
  }
}
