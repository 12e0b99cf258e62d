/** Declarations, core and module alike. */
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
import { endStructureLevel, startDeclaration } from "./core/undecided.js";
import { elaborateValues } from "./core/values.js";
import { emptyEnvironment, extend } from "./environment/environment.js";
import {
  elaborateModuleBindings,
  elaborateOpen,
  elaborateSignatureBindings,
} from "./modules/bindings.js";
import { elaborateRecursiveBindings } from "./recursion/group.js";
import type { Environment } from "./types/modules.js";

/** Rules 23 and 24. Adds what they bind to `target`, which is the innermost frame of `context`. */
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
    case "Val": // Rule 15
    case "Fun":
    case "Do":
    case "Expression":
      return isChecking ? elaborateValues(context, declaration, target) : undefined;
    case "Exception": // Rule 20
      return isChecking ? elaborateExceptions(context, declaration.bindings, target) : undefined;
    case "Type": // Rule 16
      checkDistinctBindings(context, declaration.bindings, "type");
      return addAbbreviations(context, declaration.bindings, target);
    case "Datatype": // Rule 17
      return elaborateDatatypeDeclaration(context, declaration, target);
    case "Replication": // Rule 18
      return extend(target, elaborateReplication(context, declaration));
    case "Abstype": // Rule 19
      return elaborateAbstype(context, declaration, target);
    case "Packtype": // Thesis rule 9.42
      return elaboratePacktype(context, declaration, target);
    case "Local": // Rules 21 and 58
      return elaborateLocal(context, declaration, target);
    case "Open": // Rule 22
      return elaborateOpen(context, declaration.structures, target);
    case "Fixity":
      return;
    case "Module": // Rules 57 and 85
      return elaborateModuleBindings(context, declaration, target);
    case "RecursiveModules": // Thesis rule 9.152
      return elaborateRecursiveBindings(context, declaration, target);
    case "Signature": // Rule 66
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
 * Rules 59 and 60, for the declarations of a structure or a phrase. Core declarations in a row are
 * one structure-level declaration, at whose end overloading and flexible records are resolved.
 */
export function forEachAtStructureLevel(
  context: Context,
  declarations: readonly Declaration[],
  elaborate: (declaration: Declaration) => void,
): void {
  const start = startDeclaration(context);
  for (const declaration of declarations) {
    if (!isCore(declaration)) endStructureLevel(context, start); // Rule 56
    elaborate(declaration);
  }
  endStructureLevel(context, start);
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
