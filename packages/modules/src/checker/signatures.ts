/** Well-formed signatures (thesis rules 8.100–8.106), and their evaluation. */
import {
  checkKind,
  checkType,
  Fields,
  Frame,
  FreeVariables,
  inContext,
  judgment,
  Labels,
  memoise,
  quotedName,
  requireDistinct,
  telescope,
  type Environment,
  type Evaluator,
  type Value,
} from "@knotml/core/internal";
import { unreachable } from "@knotml/source";
import { staticKind } from "../splitting/signatures.js";
import type { Declaration, Signature } from "../syntax/tree.js";
import { printerOf, type Context } from "./context.js";
import {
  functorSignature,
  maybeSignature,
  shapeOf,
  structureSignature,
  type Entry,
  type SignatureValue,
} from "./signature-values.js";

function ruleFor(signature: Signature): string {
  if (signature.tag === "Functor") return signature.total ? "8.103" : "8.104";
  return { Structure: "8.102", Rho: "8.105", Maybe: "8.106" }[signature.tag];
}

/** `⊢ signature : Sig`. A node that stands twice in one scope is checked once. */
export function checkSignature(context: Context, signature: Signature): SignatureValue {
  const { checker, types } = context;
  const known = types.recall<SignatureValue>(signature);
  if (known !== undefined) return known;
  const { recorder, span, definitions } = checker;
  const { uses } = definitions;
  checker.span = signature.span ?? span;
  recorder?.open(
    judgment(printerOf(context).signature(signature), "sig"),
    ruleFor(signature),
    inContext(context, true),
  );
  checkPremises(context, signature);
  recorder?.close();
  checker.span = span;
  const value = evaluateSignature(checker.evaluator, types, signature);
  return definitions.uses === uses ? types.remember(signature, value) : value;
}

function checkPremises(context: Context, signature: Signature): void {
  switch (signature.tag) {
    case "Structure":
      return checkDeclarations(context, signature.declarations);
    case "Functor": {
      const param = checkSignature(context, signature.param);
      checkSignature(context.assume(signature.variable, param.kind), signature.result);
      return;
    }
    case "Rho": {
      const kind = staticKind(signature.body);
      if (new FreeVariables(Infinity).ofKind(kind)?.includes(signature.variable) === true) {
        const name = quotedName(context, signature.variable);
        context.refuse("static-recursion", "the types of a ρ cannot be defined in terms of ", name);
      }
      checkSignature(context.assume(signature.variable, checkKind(context, kind)), signature.body);
      return;
    }
    case "Maybe":
      checkSignature(context, signature.content);
      return;
    default:
      return unreachable(signature);
  }
}

function checkDeclarations(context: Context, declarations: readonly Declaration[]): void {
  requireDistinct(context, Labels.of(declarations));
  const frame = new Frame(context);
  for (const declaration of declarations) {
    if (declaration.tag === "Value") {
      checkType(frame.context, declaration.type);
    } else if (declaration.tag === "Con") {
      frame.declareCon(declaration.variable, checkKind(frame.context, declaration.kind));
    } else {
      const { kind } = checkSignature(frame.context, declaration.signature);
      frame.declareCon(declaration.variable, kind);
    }
  }
}

function evaluateSignature(
  evaluator: Evaluator,
  environment: Environment,
  signature: Signature,
): SignatureValue {
  const under = (variable: string, body: Signature): ((argument: Value) => SignatureValue) =>
    memoise((argument: Value) =>
      evaluateSignature(evaluator, environment.bind(variable, argument), body),
    );
  switch (signature.tag) {
    case "Structure":
      return evaluateStructure(evaluator, environment, signature.declarations);
    case "Functor": {
      const { total, variable, result } = signature;
      const param = evaluateSignature(evaluator, environment, signature.param);
      return functorSignature(total, variable, param, under(variable, result));
    }
    case "Rho": {
      const kind = evaluator.kind(environment, staticKind(signature.body));
      const name = signature.variable;
      return { tag: "Rho", kind, name, body: under(name, signature.body) };
    }
    case "Maybe":
      return maybeSignature(evaluateSignature(evaluator, environment, signature.content));
    default:
      return unreachable(signature);
  }
}

function evaluateStructure(
  evaluator: Evaluator,
  environment: Environment,
  declarations: readonly Declaration[],
): SignatureValue {
  const shape = shapeOf(declarations);
  const binders: Exclude<Declaration, { tag: "Value" }>[] = [];
  const bindersBefore = declarations.map((declaration) =>
    declaration.tag === "Value" ? binders.length : binders.push(declaration) - 1,
  );
  const entries = (self: Value): Fields<Entry> => {
    const after = telescope(environment, binders, self);
    return new Fields(shape.labels, (index): Entry => {
      const declaration = declarations[index] as Declaration;
      const inner = after(bindersBefore[index] as number);
      if (declaration.tag === "Con")
        return { tag: "Con", kind: evaluator.kind(inner, declaration.kind) };
      if (declaration.tag === "Value")
        return { tag: "Value", type: evaluator.con(inner, declaration.type) };
      return {
        tag: "Module",
        signature: evaluateSignature(evaluator, inner, declaration.signature),
      };
    });
  };
  return structureSignature(shape, memoise(entries));
}
