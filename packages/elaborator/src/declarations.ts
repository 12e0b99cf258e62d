/** Declarations, core and module alike (Definition, rules 15 to 24 and 56 to 60). */
import type { Declaration } from "@knotml/syntax";
import { inspectorOf, withNewEnvironment, type Context } from "./context.js";
import { addAbbreviations, elaborateReplication } from "./core/datatypes.js";
import { elaborateExceptions } from "./core/exceptions.js";
import { checkDistinctBindings } from "./core/restrictions.js";
import {
  elaborateAbstype,
  elaborateDatatypeDeclaration,
  elaboratePacktype,
} from "./core/type-declarations.js";
import { decide, startDeclaration } from "./core/undecided.js";
import { elaborateValues } from "./core/values.js";
import { emptyEnvironment, extend, type Environment } from "./environment/environment.js";
import {
  elaborateModuleBindings,
  elaborateOpen,
  elaborateSignatureBindings,
} from "./modules/bindings.js";
import { elaborateRecursiveBindings } from "./recursion/group.js";

/** Adds what the declarations bind to `target`, which is the innermost frame of `context`. */
export function elaborateDeclarations(
  context: Context,
  declarations: readonly Declaration[],
  target: Environment,
): void {
  for (const declaration of declarations) elaborateDeclaration(context, declaration, target);
}

export function elaborateDeclaration(
  context: Context,
  declaration: Declaration,
  target: Environment,
): void {
  const inspector = inspectorOf(context);
  if (!inspector) return declare(context, declaration, target);
  const own = emptyEnvironment();
  declare(context, declaration, own);
  if (context.structureLevel) inspector.noteComponents(own, declaration);
  else inspector.noteBindings(own, declaration.span);
  extend(target, own);
}

function declare(context: Context, declaration: Declaration, target: Environment): void {
  const isChecking = context.mode === "check";
  switch (declaration.tag) {
    case "Val":
    case "Fun":
    case "Do":
    case "Expression":
      return isChecking ? elaborateValues(context, declaration, target) : undefined;
    case "Exception":
      return isChecking ? elaborateExceptions(context, declaration.bindings, target) : undefined;
    case "Type":
      checkDistinctBindings(context, declaration.bindings, "type");
      return addAbbreviations(context, declaration.bindings, target);
    case "Datatype":
      return elaborateDatatypeDeclaration(context, declaration, target);
    case "Replication":
      return extend(target, elaborateReplication(context, declaration));
    case "Abstype":
      return elaborateAbstype(context, declaration, target);
    case "Packtype":
      return elaboratePacktype(context, declaration, target);
    case "Local":
      return elaborateLocal(context, declaration, target);
    case "Open":
      return elaborateOpen(context, declaration.structures, target);
    case "Fixity":
      return;
    case "Module":
      return elaborateModuleBindings(context, declaration, target);
    case "RecursiveModules":
      return elaborateRecursiveBindings(context, declaration, target);
    case "Signature":
      return elaborateSignatureBindings(context, declaration.bindings, target);
  }
}

function elaborateLocal(
  outer: Context,
  declaration: Declaration & { tag: "Local" },
  target: Environment,
): void {
  const elaborate = isCore(declaration) ? elaborateDeclarations : elaborateStructureLevel;
  const [hiddenContext, hidden] = withNewEnvironment(outer);
  elaborate(hiddenContext, declaration.hidden, hidden);
  const [bodyContext, body] = withNewEnvironment(hiddenContext);
  inspectorOf(outer)?.noteScope(declaration.span, bodyContext.frame);
  elaborate(bodyContext, declaration.body, body);
  extend(target, body);
}

/**
 * Goes through the declarations of a structure or a phrase. Core declarations in a row are one
 * structure-level declaration, at whose end overloading and flexible records are resolved.
 */
export function forEachAtStructureLevel(
  context: Context,
  declarations: readonly Declaration[],
  elaborate: (declaration: Declaration) => void,
): void {
  const start = startDeclaration(context);
  for (const declaration of declarations) {
    if (!isCore(declaration)) decide(context, start);
    elaborate(declaration);
  }
  decide(context, start);
}

export function elaborateStructureLevel(
  context: Context,
  declarations: readonly Declaration[],
  target: Environment,
): void {
  forEachAtStructureLevel(context, declarations, (declaration) =>
    elaborateDeclaration(context, declaration, target),
  );
}

function isCore(declaration: Declaration): boolean {
  switch (declaration.tag) {
    case "Local":
      return declaration.hidden.every(isCore) && declaration.body.every(isCore);
    case "Abstype":
      return declaration.body.every(isCore);
    case "Module":
    case "RecursiveModules":
    case "Signature":
      return false;
    default:
      return true;
  }
}
