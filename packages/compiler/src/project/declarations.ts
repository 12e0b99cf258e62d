/** The meaning of the declarations in an ML Basis file. */
import type { BasisDeclaration, BasisExpression, Name } from "@knotml/syntax";
import { unreachable } from "@knotml/source";
import { annotate, annotateInLibrary, type Annotations } from "./annotations.js";
import { Basis, type BasisSpace } from "./basis.js";
import { describeAnnotation, describeDuplicate, describeUnbound } from "./errors.js";
import type { ProjectFiles } from "./files.js";

/** Evaluates declarations in order, and adds what they bind to `basis`. */
export function evaluateDeclarations(
  files: ProjectFiles,
  basis: Basis,
  declarations: readonly BasisDeclaration[],
  annotations: Annotations,
): Basis {
  for (const declaration of declarations) evaluate(files, basis, declaration, annotations);
  return basis;
}

function evaluate(
  files: ProjectFiles,
  basis: Basis,
  declaration: BasisDeclaration,
  annotations: Annotations,
): void {
  switch (declaration.tag) {
    case "File":
      return files.addListed(basis, declaration.path, annotations);
    case "Group": {
      const each = declaration.annotations.map((texts) =>
        applyAnnotations(files, annotations, texts),
      );
      return files.addGroup(basis, declaration.paths, each);
    }
    case "Local": {
      const hidden = evaluateDeclarations(files, new Basis(basis), declaration.hidden, annotations);
      const body = evaluateDeclarations(files, new Basis(hidden), declaration.body, annotations);
      body.incomplete ||= hidden.incomplete;
      return basis.include(body);
    }
    case "Open":
      return declaration.names
        .map((name) => findBasis(files, basis, name))
        .forEach((opened) => basis.include(opened));
    case "Basis":
      return bindTogether(files, basis, declaration.bindings, (bound, { name, basis: body }) => {
        bound.own("bases").set(name.text, evaluateExpression(files, basis, body, annotations));
      });
    case "Filter":
      if (files.build.plan.readings) return; // No module has been bound.
      return bindTogether(files, basis, declaration.bindings, (bound, { name, original }) => {
        const space = `${declaration.keyword}s` as const satisfies BasisSpace;
        const origin = basis.lookup(space, original.text);
        if (origin) bound.own(space).set(name.text, origin);
        else bound.include(reportUnbound(files, basis, declaration.keyword, original));
      });
    case "Annotated": {
      const { forcesUse, ...inner } = applyAnnotations(files, annotations, declaration.annotations);
      const body = evaluateDeclarations(files, new Basis(basis), declaration.body, inner);
      if (forcesUse) files.build.unused.force(body);
      return basis.include(body);
    }
    default:
      return unreachable(declaration);
  }
}

/** Bindings joined by `and` do not see each other. */
function bindTogether<Binding extends { readonly name: Name }>(
  files: ProjectFiles,
  basis: Basis,
  bindings: readonly Binding[],
  bind: (bound: Basis, binding: Binding) => void,
): void {
  const bound = new Basis();
  const seen = new Set<string>();
  for (const binding of bindings) {
    if (seen.has(binding.name.text)) files.build.report([describeDuplicate(binding.name)]);
    seen.add(binding.name.text);
    bind(bound, binding);
  }
  basis.include(bound);
}

function evaluateExpression(
  files: ProjectFiles,
  basis: Basis,
  expression: BasisExpression,
  annotations: Annotations,
): Basis {
  if (expression.tag === "Name") return findBasis(files, basis, expression.name);
  const inner = evaluateDeclarations(files, new Basis(basis), expression.declarations, annotations);
  if (expression.tag === "Bas") return inner;
  return evaluateExpression(files, inner, expression.body, annotations);
}

function findBasis(files: ProjectFiles, basis: Basis, name: Name): Basis {
  return basis.lookup("bases", name.text) ?? reportUnbound(files, basis, "basis", name);
}

/** Returns a basis that stands for whatever the name was meant to bring. */
function reportUnbound(files: ProjectFiles, basis: Basis, kind: string, name: Name): Basis {
  if (!basis.seesIncomplete()) files.build.report([describeUnbound(kind, name)]);
  const lost = new Basis();
  lost.incomplete = true;
  return lost;
}

function applyAnnotations(
  files: ProjectFiles,
  outer: Annotations,
  texts: readonly Name[],
): Annotations {
  const read = files.build.library.isUnderConstruction ? annotateInLibrary : annotate;
  let annotations = outer;
  for (const { text, span } of texts) {
    const result = read(annotations, text);
    if (typeof result === "string") files.build.report([describeAnnotation(result, span)]);
    else annotations = result;
  }
  return annotations;
}
