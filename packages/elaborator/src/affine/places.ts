/** The places where no affine type may stand. Each is judged at the end of the phrase. */
import type { Span } from "@knotml/source";
import type { Name } from "@knotml/syntax";
import { type Context, report } from "../context.js";
import { entriesOf } from "../environment/instances.js";
import { withOpened } from "../environment/knot.js";
import type { Realisation } from "../environment/realise.js";
import { describeAffinePlace, type PlainPlace } from "../errors/affine.js";
import { contains } from "../errors/wording.js";
import { itemAt } from "../lists.js";
import { affineWitness } from "../types/affinity.js";
import { isFunctor, type Module, type Structure } from "../types/modules.js";
import { applyToNames, type Scheme, type Type, type TypeName } from "../types/type.js";

/** Runs `check` when every type is known, inside the seals that are around this place. */
function later(context: Context, check: () => void): void {
  const { uses, lastChecks } = context.unit;
  if (!uses || context.mode !== "check") return;
  const { open } = uses;
  lastChecks.push(() => withOpened(open, check));
}

export function forbidAffine(context: Context, span: Span, type: Type, place: PlainPlace): void {
  if (context.unit.uses) later(context, () => refuseIfAffine(context, span, type, place));
}

function refuseIfAffine(context: Context, span: Span, type: Type, place: PlainPlace): boolean {
  const witness = affineWitness(type);
  if (witness) report(context, describeAffinePlace(span, { type, witness }, place));
  return witness !== undefined;
}

/** An ordinary type variable stands only for types that are not affine. The lists may yet grow. */
export function checkInstantiation(
  context: Context,
  span: Span,
  params: readonly TypeName[],
  args: readonly Type[],
): void {
  if (!context.unit.uses) return;
  later(context, () =>
    args.some((type, index) => {
      const variable = itemAt(params, index);
      return !variable.affine && refuseIfAffine(context, span, type, { tag: "Variable", variable });
    }),
  );
}

/** `whole as pattern` gives two names to each affine value that the pattern binds. */
export function checkLayers(
  context: Context,
  whole: Name,
  inner: readonly { name: Name; type: Type }[],
): void {
  if (!context.unit.uses) return;
  later(context, () =>
    inner.some(({ name, type }) =>
      refuseIfAffine(context, name.span, type, { tag: "Layer", whole }),
    ),
  );
}

/** An abstract type that is not marked may be copied, so it cannot be an affine one. */
export function checkPlainSpecification(
  context: Context,
  span: Span,
  name: TypeName,
  path: string,
  { params, body }: Scheme,
): void {
  if (!context.unit.uses || name.affine) return;
  later(context, () => {
    const witness = affineWitness(body, params);
    const place = { tag: "Specification", path, span: name.origin?.span } as const;
    if (witness) report(context, describeAffinePlace(span, { type: body, witness }, place));
  });
}

/** A datatype's specification is as affine as its constructors, which are matched one by one. */
export function checkRealisation(context: Context, span: Span, realisation: Realisation): void {
  for (const [name, { path, specified, declared }] of context.unit.uses ? realisation : []) {
    if (declared && !specified?.isDatatype)
      checkPlainSpecification(context, span, name, path, declared);
  }
}

/** A module that is known by its signature alone binds no affine value, and has no exception with one. */
export function checkComponents(context: Context, span: Span, module: Module): void {
  if (!context.unit.uses || isFunctor(module)) return;
  later(context, () => {
    if (context.unit.errorCount === 0) refuseComponents(context, span, module);
  });
}

function refuseComponents(context: Context, whole: Span, structure: Structure): void {
  for (const [name, entry] of entriesOf(structure, "values")) {
    const span = contains(whole, entry.span) ? entry.span : whole;
    if (entry.tag === "Value")
      refuseIfAffine(context, span, entry.scheme.body, { tag: "Component", name });
    else if (entry.tag === "Exception" && entry.argument)
      refuseIfAffine(context, span, entry.argument, { tag: "Exception" });
  }
  for (const inner of entriesOf(structure, "structures").values())
    refuseComponents(context, whole, inner);
}

/** Each application copies a functor's names, but not what they are declared as. So they are marked. */
export function markAffineNames(context: Context, names: readonly TypeName[]): void {
  for (const name of context.unit.uses ? names : []) {
    if (name.declaration)
      name.affine = affineWitness(applyToNames(name, name.declaration.params))?.affine;
  }
}
