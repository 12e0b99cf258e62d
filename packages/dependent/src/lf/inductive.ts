/**
 * Inductive families in `Prop`. Section 2.6 gives two examples; this is the usual scheme behind
 * them, for strictly positive constructors. The induction principle's motive is in `Prop`.
 */
import { reject, type Fuel, type Span } from "@knotml/source";
import { whnf } from "../terms/reduce.js";
import { bindAll, instantiate, localFor } from "../terms/substitute.js";
import {
  apply,
  applyAll,
  argumentsOf,
  binder,
  constant,
  contains,
  headOf,
  isSameAtom,
  local,
} from "../terms/term.js";
import type { Declaration, Local, Term } from "../terms/term.js";
import { expose, prf, prop, propositionOf, type LfContext } from "./context.js";
import { accept, declarationOf } from "./declare.js";
import { requireExtension } from "./errors.js";
import type { Constructor, Inductive } from "./phrase.js";
import { checkProperType } from "./typing.js";

/** `Πparameters. Prf (family indices)` */
interface Shape {
  readonly parameters: readonly Local[];
  readonly indices: readonly Term[];
}

interface Case extends Shape {
  readonly declaration: Declaration;
  /** The parameters that are themselves members of the family, or functions that give members. */
  readonly recursive: readonly (Shape & { readonly variable: Local })[];
}

function openProduct(type: Term, fuel: Fuel): { parameters: Local[]; result: Term } {
  const parameters: Local[] = [];
  let result = expose(type, fuel);
  while (result.tag === "Binder" && result.form === "Π") {
    const variable = localFor(result, [], fuel);
    parameters.push(variable);
    result = expose(instantiate(result.body, [variable], fuel), fuel);
  }
  return { parameters, result };
}

function shapeOf(type: Term, family: Term, fuel: Fuel): Shape | undefined {
  const { parameters, result } = openProduct(type, fuel);
  const proposition = whnf(propositionOf(result) ?? result, fuel);
  const isMember = isSameAtom(headOf(proposition), family);
  return isMember ? { parameters, indices: argumentsOf(proposition) } : undefined;
}

function caseOf(declaration: Declaration, family: Term, { fuel }: LfContext, span?: Span): Case {
  const refuse = (problem: string, note?: string): never =>
    reject(
      span,
      "bad-constructor",
      `the constructor \`${declaration.name}\` ${problem}`,
      note ? { note } : {},
    );
  const requireAbsent = (terms: readonly Term[]): void => {
    if (!terms.some((term) => contains(term, (part) => isSameAtom(part, family)))) return;
    refuse(
      "is not strictly positive",
      "The family may stand only at the end of an argument's type. Otherwise some terms would have no normal form.",
    );
  };
  const shape =
    shapeOf(declaration.type, family, fuel) ?? refuse("must give a proof of its family");
  requireAbsent(shape.indices);
  const recursive = shape.parameters.flatMap((variable) => {
    const inner = shapeOf(variable.type, family, fuel);
    requireAbsent(
      inner ? [...inner.parameters.map(({ type }) => type), ...inner.indices] : [variable.type],
    );
    return inner ? [{ ...inner, variable }] : [];
  });
  return { ...shape, declaration, recursive };
}

/** The family, its constructors, and its induction principle `NAMEInd`. */
export function declareInductive(start: LfContext, phrase: Inductive): Declaration[] {
  requireExtension(start, "constructions", phrase.span);
  let context = start;
  const declare = ({ name, type }: Constructor): Declaration => {
    const declaration = declarationOf(context, name, accept(context, { type }));
    context = { ...context, signature: context.signature.add(declaration) };
    return declaration;
  };
  const family = declare(phrase);
  const { parameters, result } = openProduct(family.type, context.fuel);
  if (!isSameAtom(result, prop)) {
    reject(phrase.type.span, "bad-family", "the type of an inductive family must end in `Prop`");
  }
  const cases = phrase.constructors.map((each) =>
    caseOf(declare(each), constant(family), context, each.span),
  );
  const principle = inductionPrinciple(context, family, parameters, cases);
  checkProperType(context, principle.type);
  return [family, ...cases.map(({ declaration }) => declaration), principle];
}

function inductionPrinciple(
  { fuel, signature }: LfContext,
  family: Declaration,
  indices: readonly Local[],
  cases: readonly Case[],
): Declaration {
  const target = local("x", apply(prf, applyAll(constant(family), indices)));
  const motive = local("p", bindAll("Π", [...indices, target], prop, fuel));
  const claim = (at: readonly Term[], member: Term): Term =>
    apply(prf, applyAll(motive, [...at, member]));
  const methodType = (each: Case): Term => {
    const conclusion = claim(each.indices, applyAll(constant(each.declaration), each.parameters));
    const step = each.recursive.reduceRight((result, { parameters, indices: at, variable }) => {
      const domain = bindAll("Π", parameters, claim(at, applyAll(variable, parameters)), fuel);
      return binder("Π", { name: "", domain }, result);
    }, conclusion);
    return bindAll("Π", each.parameters, step, fuel);
  };
  const methods = new Map(cases.map((each) => [each, local("h", methodType(each))]));
  const fixed = [motive, ...methods.values()];
  const reducts = new Map<Declaration, Term>();
  const principle: Declaration = {
    name: `${family.name}Ind`,
    position: signature.size,
    type: bindAll("Π", [...fixed, ...indices, target], claim(indices, target), fuel),
    eliminator: { methods: fixed.length, target: fixed.length + indices.length, cases: reducts },
  };
  for (const [each, method] of methods) {
    const hypotheses = each.recursive.map(({ parameters, indices: at, variable }) => {
      const call = applyAll(constant(principle), [...fixed, ...at, applyAll(variable, parameters)]);
      return bindAll("λ", parameters, call, fuel);
    });
    const body = applyAll(method, [...each.parameters, ...hypotheses]);
    reducts.set(each.declaration, bindAll("λ", [...fixed, ...each.parameters], body, fuel));
  }
  return principle;
}
