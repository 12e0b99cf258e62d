/** Signature expressions. */
import type { FunctorParameter, SignatureExpression } from "@knotml/syntax";
import { inspectorOf, report, withBindings, type Context } from "../context.js";
import {
  addModule,
  brokenSignature,
  emptyEnvironment,
  extend,
  isBroken,
} from "../environment/environment.js";
import { freshInstance, substituteModule } from "../environment/instances.js";
import { describeWrongSignatureSort } from "../errors/modules.js";
import { itemAt } from "../lists.js";
import { lookupName } from "../lookup.js";
import { elaborateRecursiveSignatures } from "../recursion/signatures.js";
import {
  isFunctor,
  nowhere,
  type Module,
  type ModuleSort,
  type Signature,
} from "../types/modules.js";
import { pairUp } from "../types/substitute.js";
import type { TypeName } from "../types/type.js";
import { canonicalSignature } from "./canonical.js";
import { refineByStructure, refineSignature } from "./constraints.js";
import { liftedAt, liftName } from "./introduce.js";
import { elaborateSpecifications } from "./specifications.js";

/**
 * Rule 65: the signature binds the names that its clauses make. It may be shared with a signature
 * binding, so take a `freshInstance` before using those names.
 */
export function elaborateSignature(outer: Context, expression: SignatureExpression): Signature {
  const context = outer.prefix === "" ? outer : { ...outer, prefix: "" };
  switch (expression.tag) {
    case "Sig": // Rule 62
      return elaborateSpecifications(context, expression.specifications);
    case "Name": // Rule 63
      return lookupName(context, "signatures", expression.name) ?? brokenSignature();
    case "Where": {
      // Rule 64
      const signature = freshInstance(
        elaborateSignatureOf(context, expression.signature, "structure"),
      );
      return expression.refinements.reduce(
        (refined, each) =>
          "structure" in each
            ? refineByStructure(context, refined, each)
            : refineSignature(context, refined, each),
        signature,
      );
    }
    case "Functor": // Thesis rules 9.78 and 9.79
      return elaborateFunctorSignature(context, expression);
    case "Rec": {
      // Thesis rule 9.81
      const { name, signature } = expression;
      return itemAt(elaborateRecursiveSignatures(context, [{ name, signature, prefix: "" }]), 0);
    }
  }
}

/** A signature that must be of a structure, or of a functor, if `sort` says so. */
export function elaborateSignatureOf(
  context: Context,
  expression: SignatureExpression,
  sort: ModuleSort | undefined,
): Signature {
  const signature = elaborateSignature(context, expression);
  if (!sort || isBroken(signature.body) || isFunctor(signature.body) === (sort === "functor"))
    return signature;
  report(context, describeWrongSignatureSort(expression.span, sort));
  return brokenSignature();
}

/**
 * A signature that a module expression holds. In a recursive group, the one that the outline made
 * is kept, since the group's types mention its names; checking it again only reports its errors.
 */
export function keptSignature(
  context: Context,
  node: object,
  elaborate: () => Signature,
): Signature {
  const signature = elaborate();
  const kept = context.knot?.knot.signaturesByNode;
  if (kept && !kept.has(node)) kept.set(node, signature);
  return kept?.get(node) ?? signature;
}

export function elaborateParameter(
  context: Context,
  { name, signature }: FunctorParameter,
): Signature {
  return freshInstance(elaborateSignature(context, signature), name ? `${name.text}.` : "");
}

/** A parameter without a name is opened. */
export function bindParameter(
  context: Context,
  { name }: FunctorParameter,
  argument: Module,
): Context {
  const environment = emptyEnvironment();
  if (!name) {
    if (!isFunctor(argument)) extend(environment, argument);
    return withBindings(context, environment);
  }
  addModule(environment, name.text, { ...argument, span: name.span });
  inspectorOf(context)?.noteBindings(environment, name.span);
  return withBindings(context, environment);
}

/** Takes the abstract types out of a total functor's result, as functions of its parameter's. */
export function liftResult(over: readonly TypeName[], result: Signature, prefix = ""): Signature {
  const names = result.names.map((name) => liftName(name, over, prefix + name.text));
  const replacements = pairUp(
    result.names,
    names.map((name) => liftedAt(name, over)),
  );
  return { names, body: substituteModule(result.body, replacements) };
}

function elaborateFunctorSignature(
  context: Context,
  expression: SignatureExpression & { tag: "Functor" },
): Signature {
  const { total, parameter } = expression;
  const param = canonicalSignature(elaborateParameter(context, parameter));
  const written = elaborateSignature(
    bindParameter(context, parameter, param.body),
    expression.result,
  );
  const functor = { total, paramName: parameter.name?.text, param, access: nowhere };
  if (!total)
    return { names: [], body: { ...functor, result: canonicalSignature(freshInstance(written)) } };
  const { names, body } = liftResult(param.names, written);
  return { names, body: { ...functor, result: { names: [], body } } };
}
