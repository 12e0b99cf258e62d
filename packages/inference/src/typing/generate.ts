/**
 * Constraint generation (Figure 10-9). Each subterm's type gets a variable of its own (C-NameEq),
 * so what a term demands is one atom, which can be blamed and dropped by itself.
 */
import { reject, type Doc } from "@knotml/source";
import { arityOf, roleOf } from "../syntax/constants.js";
import {
  constraints,
  mapConstraints,
  type Constraint,
  type Place,
  type Scheme,
} from "../syntax/constraints.js";
import type { Form, Term } from "../syntax/terms.js";
import { nameSupply, types, type Type, type TypeVariable } from "../syntax/types.js";
import { printScheme } from "../text/print-constraints.js";
import { printTerm, shown } from "../text/print-terms.js";
import { printType } from "../text/print-types.js";
import type { Environment } from "./environment.js";
import { quote } from "./errors.js";
import { checkScheme } from "./kinding.js";
import { closeOver, schemeOf } from "./signatures.js";

const { and, equal, exists, instance } = constraints;

/** ⟦t : X⟧, with what is needed to tell its solution in terms of t. */
export interface Generated {
  readonly term: Term;
  readonly type: TypeVariable;
  readonly constraint: Constraint;
  /** Those of the term's parts, in the order of the text. */
  readonly parts: readonly Generated[];
  /** What this form itself demands. */
  readonly demands: readonly Demand[];
  /** The scheme of the variable that this form binds. Its body is a variable. */
  readonly binding?: Scheme;
}

type Demand = Constraint & { readonly tag: "At" };

const monotype = (type: Type): Scheme => constraints.scheme([], type);
const namesOf = (variables: readonly TypeVariable[]): string[] => variables.map(({ name }) => name);
const constraintsOf = (parts: readonly Generated[]): Constraint[] =>
  parts.map(({ constraint }) => constraint);

function demand({ span }: Term, words: Place["demand"], body: Constraint): Demand {
  return { tag: "At", place: { span, demand: words }, body };
}

export class ConstraintGenerator {
  private readonly freshName: () => string;

  constructor(
    private readonly environment: Environment,
    taken: ReadonlySet<string>,
  ) {
    this.freshName = nameSupply("X", (name) => taken.has(name));
  }

  /** Replaces each ⟦t : T⟧ in a constraint. */
  expand(constraint: Constraint): Constraint {
    if (constraint.tag !== "Typing") return mapConstraints(constraint, (part) => this.expand(part));
    const { term, type } = constraint;
    if (type.tag === "Variable") return this.generate(term, type).constraint;
    const name = this.fresh();
    return exists([name.name], and([equal(name, type), this.generate(term, name).constraint]));
  }

  /** ⟦t : X⟧ */
  generate(term: Term, type: TypeVariable): Generated {
    const text = (): Doc => quote(printTerm(term), 24);
    switch (term.tag) {
      case "Variable": {
        const given = demand(term, ["a use of ", text], instance(term.name, type));
        return this.conjoin(term, type, given, []);
      }
      case "Integer": {
        const isInteger = demand(term, [text, " is an integer"], equal(type, types.apply("int")));
        return this.conjoin(term, type, isInteger, []);
      }
      case "Lambda":
        return this.generateLambda(term, type);
      case "Apply": {
        const [callee, argument] = this.generateEach(term.operands) as [Generated, Generated];
        const words = (): Doc => [quote(printTerm(callee.term), 24), " is applied"];
        const isFunction = equal(callee.type, types.arrow([argument.type], type));
        return this.conjoin(term, type, demand(term, words, isFunction), [callee, argument]);
      }
      case "Let":
      case "LetRec":
        return this.generateLet(term, type);
      case "If": {
        const test = this.generate(term.operands[0], this.fresh());
        const branches = [term.consequent, term.alternative].map((part) =>
          this.generate(part, type),
        );
        const isTest = demand(term, "`if` tests a Boolean", equal(test.type, types.apply("bool")));
        return this.conjoin(term, type, isTest, [test, ...branches]);
      }
      case "Annotate": {
        const annotation = this.annotation(term, term.type, type);
        return this.conjoin(term, type, annotation, [this.generate(term.operands[0], type)]);
      }
      case "Constant":
        return this.generateConstant(term, type);
      default:
        return reject(term.span, "run-time-form", "only the machine may make this term");
    }
  }

  /** ∃X̄.(demand ∧ ⟦t₁ : X₁⟧ ∧ …), for a form that binds nothing. */
  private conjoin(
    term: Term,
    type: TypeVariable,
    own: Demand,
    parts: readonly Generated[],
  ): Generated {
    const local = namesOf(parts.map((part) => part.type).filter((each) => each !== type));
    const constraint = exists(local, and([own, ...constraintsOf(parts)]));
    return { term, type, constraint, parts, demands: [own] };
  }

  private generateEach(operands: readonly Term[]): Generated[] {
    const variables = operands.map(() => this.fresh());
    return operands.map((operand, index) =>
      this.generate(operand, variables[index] as TypeVariable),
    );
  }

  /** ⟦λz.t : X⟧ = ∃X₁X₂.(X = X₁ → X₂ ∧ let z : X₁ in ⟦t : X₂⟧) */
  private generateLambda(term: Form<"Lambda">, type: TypeVariable): Generated {
    const [parameter, result] = [this.fresh(), this.fresh()];
    const isFunction = equal(type, types.arrow([parameter], result));
    const demands = [demand(term, `a function of \`${term.name}\``, isFunction)];
    if (term.type) demands.push(this.annotation(term, term.type, parameter));
    const binding = monotype(parameter);
    const body = this.generate(term.body, result);
    const scope = constraints.let(term.name, binding, body.constraint);
    const constraint = exists(namesOf([parameter, result]), and([...demands, scope]));
    return { term, type, constraint, parts: [body], demands, binding };
  }

  /**
   * ⟦let z = t₁ in t₂ : X⟧ = let z : ∀X₁[⟦t₁ : X₁⟧].X₁ in ⟦t₂ : X⟧, if t₁ may be generalised.
   * Inside its own definition, a recursive z has the one type X₁ (Exercise 10.7.6).
   */
  private generateLet(term: Form<"Let" | "LetRec">, type: TypeVariable): Generated {
    const own = this.fresh();
    const bound = this.generate(term.tag === "Let" ? term.operands[0] : term.bound, own);
    const body = this.generate(term.body, type);
    const generated = { term, type, parts: [bound, body], demands: [] };
    const definition =
      term.tag === "Let"
        ? bound.constraint
        : constraints.let(term.name, monotype(own), bound.constraint);
    if (mayGeneralise(bound.term, this.environment)) {
      const binding = constraints.scheme([own.name], own, definition);
      const constraint = constraints.let(term.name, binding, body.constraint);
      return { ...generated, constraint, binding };
    }
    const binding = monotype(own);
    const scope = constraints.let(term.name, binding, body.constraint);
    return { ...generated, constraint: exists([own.name], and([definition, scope])), binding };
  }

  /** ⟦c t₁ … tₙ : X⟧ = ∃X̄.(c ⪯ X₁ → … → Xₙ → X ∧ ⟦t₁ : X₁⟧ ∧ …) (Exercise 10.7.1) */
  private generateConstant(term: Form<"Constant">, type: TypeVariable): Generated {
    const scheme = schemeOf(term.constant, this.environment, term.span);
    const operands = this.generateEach(term.operands);
    const parameters = operands.map((operand) => operand.type);
    const form = (): Term => ({ ...term, operands: operands.map(() => shown("·")) });
    const words = (): Doc => [printTerm(form()), " has the type ", printScheme(scheme)];
    const own = demand(term, words, instance(scheme, types.arrow(parameters, type)));
    return this.conjoin(term, type, own, operands);
  }

  /** The variables of an annotation are its own, and stand for any types that fit. */
  private annotation(term: Term, written: Type, type: TypeVariable): Demand {
    const scheme = closeOver(written);
    checkScheme(scheme, this.environment);
    const words = (): Doc => ["the annotation ", quote(printType(written))];
    return demand({ ...term, span: written.span ?? term.span }, words, instance(scheme, type));
  }

  private fresh(): TypeVariable {
    return types.variable(this.freshName());
  }
}

/** The value restriction (Definition 10.5.6), as relaxed in the text after it. */
export const mayGeneralise = (term: Term, { settings }: Environment): boolean =>
  settings.restriction === "off" || isNonexpansive(term, 0);

/** Whether a term, applied to `more` nonexpansive arguments, surely allocates no cell. */
function isNonexpansive(term: Term, more: number): boolean {
  switch (term.tag) {
    case "Variable":
    case "Integer":
    case "Lambda":
      return more === 0;
    case "Annotate":
      return isNonexpansive(term.operands[0], more);
    case "Apply":
      return isNonexpansive(term.operands[0], more + 1) && isNonexpansive(term.operands[1], 0);
    case "Constant": {
      const lacking = arityOf(term.constant) - term.operands.length - more;
      const isHarmless = lacking > 0 || (lacking === 0 && roleOf(term.constant) !== "impure");
      return isHarmless && term.operands.every((operand) => isNonexpansive(operand, 0));
    }
    default:
      return false;
  }
}
