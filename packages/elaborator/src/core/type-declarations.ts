/** Declarations that make types: `datatype`, `abstype` and `packtype`. */
import type { Declaration } from "@knotml/syntax";
import { type Context, enclose, withBindings, withNewEnvironment } from "../context.js";
import { elaborateDeclarations } from "../declarations.js";
import { asBinding, emitRecursiveTypes, emitWitness } from "../emit/datatypes.js";
import { extend } from "../environment/environment.js";
import { itemAt, mapValues, zip } from "../lists.js";
import { canonicalSignature } from "../modules/canonical.js";
import { introduceNames, liftingOf } from "../modules/introduce.js";
import { elaborateSignature } from "../modules/signatures.js";
import type { Access, Datatype, Environment, Packtype, View } from "../types/modules.js";
import { applyToNames, newName, type TypeName } from "../types/type.js";
import {
  datatypeNames,
  elaborateDatatypes,
  maximiseEquality,
  type DatatypeGroup,
  settleEqualityEarly,
} from "./datatypes.js";

function witnessAccess(context: Context, typeName: string): Access {
  return {
    tag: "Variable",
    variable: context.unit.variable(`${context.prefix}${typeName}'coercions`),
  };
}

/** Records what the names were declared as, and binds them and their coercions in the IL. */
function bindDeclared(context: Context, names: readonly TypeName[], views: readonly View[]): void {
  for (const [name, view] of zip(names, views)) {
    name.declaration = {
      params: [...liftingOf(context), ...(view.tag === "Datatype" ? view.params : [])],
      view,
    };
  }
  // A recursive group binds all its types at its head, in one μ.
  if (!context.knot)
    context.block.add(() => emitRecursiveTypes(context.unit.cons, names).map(asBinding));
  for (const view of views) {
    const { access } = view;
    if (access.tag !== "Variable") continue;
    context.block.add(() => ({
      tag: "Value",
      variable: access.variable,
      term: emitWitness(context, view),
    }));
  }
}

function declareDatatypes(
  context: Context,
  group: DatatypeGroup,
): { environment: Environment; names: readonly TypeName[]; views: Datatype[] } {
  const names = introduceNames(context, group, datatypeNames(context, group), "declared");
  // A recursive group has settled the equality of its datatypes already.
  if (!context.knot) settleEqualityEarly(context, group, names);
  const { environment, views } = elaborateDatatypes(context, group, {
    names,
    lifting: liftingOf(context),
    access: ({ name }) => witnessAccess(context, name.text),
  });
  bindDeclared(context, names, views);
  return { environment, names, views };
}

/** Rule 17. */
export function elaborateDatatypeDeclaration(
  context: Context,
  group: DatatypeGroup,
  target: Environment,
): void {
  const { environment, names, views } = declareDatatypes(context, group);
  // A recursive group settles the equality of all its datatypes together.
  if (!context.knot) maximiseEquality(names, views);
  extend(target, environment);
}

/** Rule 19. Outside `with … end` the types have neither constructors nor equality. */
export function elaborateAbstype(
  outer: Context,
  declaration: Declaration & { tag: "Abstype" },
  target: Environment,
): void {
  const declared = enclose(outer, (inside) => {
    const { environment, names, views } = declareDatatypes(inside, declaration);
    maximiseEquality(names, views);
    const [context, body] = withNewEnvironment(withBindings(inside, environment));
    elaborateDeclarations(context, declaration.body, body);
    for (const name of names) Object.assign(name, { equality: "never", isAbstype: true });
    const types = mapValues(environment.types, (entry) => ({ ...entry, view: undefined }));
    return { ...body, types: new Map([...types, ...body.types]) };
  });
  extend(target, declared);
}

/** Thesis rule 9.42. */
export function elaboratePacktype(
  context: Context,
  declaration: Declaration & { tag: "Packtype" },
  target: Environment,
): void {
  const { text, span } = declaration.name;
  const signature = canonicalSignature(elaborateSignature(context, declaration.signature));
  const template = { ...newName(context.prefix + text, [], "never"), origin: { span } };
  const names = introduceNames(context, declaration, [template], "declared");
  const type = applyToNames(itemAt(names, 0), liftingOf(context));
  const view: Packtype = { tag: "Packtype", type, signature, access: witnessAccess(context, text) };
  bindDeclared(context, names, [view]);
  target.types.set(text, { params: [], body: type, view, span });
}
