/** Module expressions. */
import type { Span } from "@knotml/source";
import type { ModuleExpression, Name } from "@knotml/syntax";
import { inspectorOf, report, withNewEnvironment, type Context } from "../context.js";
import { elaborateStructureLevel } from "../declarations.js";
import { brokenEnvironment, isBroken } from "../environment/environment.js";
import { entriesOf } from "../environment/instances.js";
import { describeWrongSort } from "../errors/modules.js";
import { longText, lookupIn, lookupName, lookupOwner, type Owner } from "../lookup.js";
import { elaborateRecursiveExpression } from "../recursion/group.js";
import { isFunctor, type Environment, type Module, type ModuleSort } from "../types/modules.js";
import { elaborateApplication, elaborateFunctor } from "./functors.js";
import { elaborateUnpack } from "./packages.js";
import { elaborateAscription } from "./sealing.js";

/**
 * `preferred` says in which name space an identifier is looked for first. The result may hold
 * parts of a recursive module that have not been read: see `settle`.
 */
export function elaborateModule(
  context: Context,
  expression: ModuleExpression,
  preferred: ModuleSort = "structure",
): Module {
  switch (expression.tag) {
    case "Struct": // Rule 50
      return { ...elaborateBody(context, expression)[1], signatures: new Map() };
    case "Name": {
      // Rule 51
      const { qualifiers, name } = expression.name;
      if (qualifiers.length === 0) return findModule(context, undefined, name, preferred);
      const owner = lookupOwner(context, qualifiers);
      return owner ? findModule(context, owner, name, preferred) : brokenEnvironment();
    }
    case "Project": // Thesis rule 9.46
      return findModule(
        context,
        elaborateOwner(context, expression.module),
        expression.name,
        preferred,
      );
    case "Ascribe": // Rules 52 and 53
      return elaborateAscription(context, expression.module, expression.ascription);
    case "Apply": // Rule 54
      return elaborateApplication(context, expression);
    case "Let": // Rule 55
      return elaborateModule(elaborateBody(context, expression)[0], expression.body, preferred);
    case "Functor": // Thesis rules 9.47 and 9.48
      return elaborateFunctor(context, expression);
    case "Rec": // Thesis rule 9.152
      return elaborateRecursiveExpression(context, expression);
    case "Unpack": // Thesis rule 9.55
      return elaborateUnpack(context, expression);
  }
}

function elaborateBody(
  outer: Context,
  { declarations, span }: ModuleExpression & { tag: "Struct" | "Let" },
): [Context, Environment] {
  const [context, environment] = withNewEnvironment({
    ...outer,
    structureLevel: true,
    inStructure: true,
  });
  inspectorOf(context)?.noteScope(span, context.frame);
  elaborateStructureLevel(context, declarations, environment);
  return [context, environment];
}

function findModule(
  context: Context,
  owner: Owner | undefined,
  name: Name,
  preferred: ModuleSort,
): Module {
  const order =
    preferred === "functor"
      ? (["functors", "structures"] as const)
      : (["structures", "functors"] as const);
  const has = (space: (typeof order)[number]): boolean =>
    owner
      ? entriesOf(owner.environment, space).has(name.text)
      : context.frame.lookup(space, name.text) !== undefined;
  const space = order.find(has) ?? order[0];
  return (
    (owner ? lookupIn(context, owner, space, name) : lookupName(context, space, name)) ??
    brokenEnvironment()
  );
}

export function sortOfModule(module: Module): ModuleSort {
  return isFunctor(module) ? "functor" : "structure";
}

/** The module itself, if it is of the sort that is needed. */
export function requireSort(
  context: Context,
  module: Module,
  needed: ModuleSort | undefined,
  span: Span,
): Module {
  if (!needed || isBroken(module) || sortOfModule(module) === needed) return module;
  report(context, describeWrongSort(span, needed));
  return brokenEnvironment();
}

/** A structure from which a component is about to be taken. */
export function elaborateOwner(context: Context, expression: ModuleExpression): Owner {
  const module = requireSort(
    context,
    elaborateModule(context, expression),
    "structure",
    expression.span,
  );
  return {
    environment: isFunctor(module) ? brokenEnvironment() : module,
    text: moduleText(expression),
  };
}

/** A short way to mention a module in a message. */
function moduleText(expression: ModuleExpression): string {
  switch (expression.tag) {
    case "Name":
      return longText(expression.name);
    case "Project":
      return `${moduleText(expression.module)}.${expression.name.text}`;
    case "Apply":
      return `${moduleText(expression.functor)}(${moduleText(expression.argument)})`;
    default:
      return "…";
  }
}
