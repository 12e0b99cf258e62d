/**
 * `where type` and `sharing`. Both work on names that are new for the signature at hand,
 * so they define a name in place and substitute nothing.
 */
import type { Span } from "@knotml/source";
import type { LongName, StructureRefinement, TypeRefinement } from "@knotml/syntax";
import { checkPlainSpecification } from "../affine/places.js";
import { report, trial, watchErrors, type Context } from "../context.js";
import { elaborateAbbreviation } from "../core/type-expressions.js";
import { typeComponentsOf, viewsOf } from "../environment/components.js";
import { entriesOf, templateOf } from "../environment/instances.js";
import { forEachTypeEntry } from "../environment/walk.js";
import {
  describeConstraintArity,
  describeRefinedDatatype,
  describeRefinedWithoutEquality,
  describeRigidType,
} from "../errors/modules.js";
import { describeIncludedTwice } from "../errors/names.js";
import { itemAt, remember } from "../lists.js";
import { longText, lookupIn, lookupLong, lookupOwner, type Owner } from "../lookup.js";
import { functionEqualityObstacle } from "../types/equality.js";
import { isFunctor, type Signature, type Structure, type TypeEntry } from "../types/modules.js";
import { etaContract, unalias } from "../types/substitute.js";
import { errorType, etaExpand, lambda, type Type, type TypeName } from "../types/type.js";
import { someNode } from "../types/walk.js";

/** The specifications that a constraint applies to. */
export interface Constrained {
  readonly environment: Structure;
  readonly flexible: Set<TypeName>;
}

interface Mention {
  readonly entry: TypeEntry;
  readonly text: string;
  readonly span: Span;
}

function signatureOwner(environment: Structure): Owner {
  return { environment, text: "" };
}

function findType(context: Context, environment: Structure, name: LongName): Mention | undefined {
  const owner = lookupOwner(context, name.qualifiers, signatureOwner(environment));
  const entry = owner && lookupIn(context, owner, "types", name.name);
  return entry && { entry, text: longText(name), span: name.span };
}

function abstractName(entry: TypeEntry, flexible: ReadonlySet<TypeName>): TypeName | undefined {
  const name = etaContract(entry.params, unalias(entry.body));
  return name && flexible.has(name) ? name : undefined;
}

function flexibleName(
  context: Context,
  { flexible }: Constrained,
  { entry, text, span }: Mention,
  constraint: string,
  isAllowedBySMLNJ = false,
): TypeName | undefined {
  const name = abstractName(entry, flexible);
  if (name) return name;
  const type = unalias(entry.body);
  if (type.tag !== "Error")
    report(context, describeRigidType(span, text, constraint, type, isAllowedBySMLNJ));
  return undefined;
}

/** Rule 64. */
export function refineSignature(
  context: Context,
  signature: Signature,
  refinement: TypeRefinement,
): Signature {
  const { body: environment } = signature;
  const { params, body } = elaborateAbbreviation(context, "", refinement);
  if (isFunctor(environment)) return signature;
  const mention = findType(context, environment, refinement.name);
  const name =
    mention &&
    flexibleName(
      context,
      { environment, flexible: new Set(signature.names) },
      mention,
      "where type",
    );
  if (!name) return signature;
  const definition = {
    params,
    body: body.tag === "Alias" && body.text === "" ? body.expansion : body,
  };
  define(context, environment, name, mention, definition);
  return { names: signature.names.filter((each) => each !== name), body: environment };
}

/** SML/NJ's `where A = B`: each abstract type of `A` that `B` has too is defined as that of `B`. */
export function refineByStructure(
  context: Context,
  signature: Signature,
  { name, structure, span }: StructureRefinement,
): Signature {
  const { body: environment } = signature;
  if (isFunctor(environment)) return signature;
  const path = name ? [...name.qualifiers, name.name] : [];
  const refined = lookupOwner(context, path, signatureOwner(environment));
  const model = lookupLong(context, "structures", structure);
  if (!refined || !model) return signature;
  const definitions = new Map(typesOutsideFunctors(model));
  const flexible = new Set(signature.names);
  for (const [text, entry] of typesOutsideFunctors(refined.environment)) {
    const [abstract, definition] = [abstractName(entry, flexible), definitions.get(text)];
    if (!abstract || !definition || definition.broken) continue;
    define(context, environment, abstract, { entry, text, span }, definition);
    flexible.delete(abstract);
  }
  return { names: [...flexible], body: environment };
}

function typesOutsideFunctors(environment: Structure): [path: string, TypeEntry][] {
  const found: [string, TypeEntry][] = [];
  forEachTypeEntry(environment, (entry, path) => {
    if (!path.includes("().")) found.push([path, entry]);
  });
  return found;
}

function define(
  context: Context,
  environment: Structure,
  name: TypeName,
  mention: Mention,
  definition: TypeEntry,
): void {
  const isSound = checkRefinement(context, environment, name, mention, definition);
  name.definition = isSound ? lambda(definition.params, definition.body) : errorType;
}

/** Says whether the arities agree, which is all that later types depend on. */
function checkRefinement(
  context: Context,
  environment: Structure,
  name: TypeName,
  { text, span }: Mention,
  definition: TypeEntry,
): boolean {
  if (definition.params.length !== name.params.length) {
    report(
      context,
      describeConstraintArity(span, text, definition.params.length, name.params.length),
    );
    return false;
  }
  if (context.mode !== "check") return true;
  if (context.unit.uses && !hasView(environment, name))
    checkPlainSpecification(context, span, name, text, definition);
  const obstacle = name.equality !== "never" && functionEqualityObstacle(definition);
  if (obstacle) report(context, describeRefinedWithoutEquality(span, text, obstacle));
  else if (!isTypeName(definition) && hasView(environment, name))
    report(context, describeRefinedDatatype(span, text));
  return true;
}

/** A type that a total application makes, such as `F(A).t`, is a name too. */
function isTypeName({ params, body }: TypeEntry): boolean {
  const type = unalias(body);
  if (type.tag !== "Apply") return type.tag === "Error";
  return etaContract(params, { ...type, args: type.args.slice(type.name.lifted) }) !== undefined;
}

function hasView(structure: Structure, name: TypeName): boolean {
  return viewsOf(structure).some((view) => {
    const type = unalias(view.type);
    return type.tag === "Apply" && type.name === name;
  });
}

/** Rule 78. */
export function shareTypes(
  context: Context,
  constrained: Constrained,
  names: readonly LongName[],
): void {
  const mentions = names.map((name) => findType(context, constrained.environment, name));
  share(
    context,
    constrained,
    mentions.filter((mention) => mention !== undefined),
  );
}

/** Shares the types that any two of the structures have at the same path (appendix A). */
export function shareStructures(
  context: Context,
  constrained: Constrained,
  names: readonly LongName[],
): void {
  const structures = names.flatMap(({ qualifiers, name, span }) => {
    const owner = lookupOwner(
      context,
      [...qualifiers, name],
      signatureOwner(constrained.environment),
    );
    return owner ? [{ ...owner, span }] : [];
  });
  // One error says enough, but the other types are still shared.
  const hasFailed = watchErrors(context);
  for (const mentions of commonTypes(structures))
    shareLoosely(hasFailed() ? trial(context) : context, constrained, mentions);
}

interface Shared extends Owner {
  readonly span: Span;
}

/** For each path at which two or more of the structures have a type, those types. */
function* commonTypes(structures: readonly Shared[]): Generator<Mention[]> {
  const [first, second] = structures;
  if (!first || !second) return;
  const template = templateOf(first.environment);
  if (structures.every(({ environment }) => templateOf(environment) === template)) {
    const lists = structures.map(({ environment, text, span }) =>
      typeComponentsOf(environment).map((entry) => ({
        entry,
        text: [text, ...entry.path].join("."),
        span,
      })),
    );
    for (const index of itemAt(lists, 0).keys()) yield lists.map((list) => itemAt(list, index));
    return;
  }
  const types = new Map<string, Mention[]>();
  const inner = new Map<string, Shared[]>();
  for (const { environment, text, span } of structures) {
    for (const [name, entry] of entriesOf(environment, "types"))
      remember(types, name, () => []).push({ entry, text: `${text}.${name}`, span });
    for (const [name, structure] of entriesOf(environment, "structures"))
      remember(inner, name, () => []).push({
        environment: structure,
        text: `${text}.${name}`,
        span,
      });
  }
  for (const mentions of types.values()) if (mentions.length > 1) yield mentions;
  for (const group of inner.values()) yield* commonTypes(group);
}

/** Where one of the types has a definition, SML/NJ gives it to the abstract ones. */
function shareLoosely(
  context: Context,
  constrained: Constrained,
  mentions: readonly Mention[],
): void {
  const { environment, flexible } = constrained;
  const defined = mentions.find(({ entry }) => !abstractName(entry, flexible));
  if (!defined) return share(context, constrained, mentions);
  if (!context.unit.settings.smlnj)
    return void flexibleName(context, constrained, defined, "sharing", true);
  for (const mention of mentions) {
    const name = abstractName(mention.entry, flexible);
    const isName = (part: Type): boolean => part.tag === "Apply" && part.name === name;
    if (!name || someNode(defined.entry.body, isName)) continue;
    define(context, environment, name, mention, defined.entry);
    flexible.delete(name);
  }
}

/** SML/NJ lets `include` repeat the specification of an abstract type, which is then the same type. */
export function mergeIncluded(
  context: Context,
  constrained: Constrained,
  mention: Mention,
  earlier: TypeEntry,
): boolean {
  if (mention.entry.view || !abstractName(mention.entry, constrained.flexible)) return false;
  if (!context.unit.settings.smlnj) {
    report(context, describeIncludedTwice(mention, earlier.span));
    return true;
  }
  shareLoosely(context, constrained, [{ ...mention, entry: earlier }, mention]);
  return true;
}

function share(context: Context, constrained: Constrained, mentions: readonly Mention[]): void {
  let kept: TypeName | undefined;
  for (const mention of mentions) {
    const name = flexibleName(context, constrained, mention, "sharing");
    if (!name) return;
    kept ??= name;
    if (name === kept) continue;
    if (name.params.length !== kept.params.length) {
      return report(
        context,
        describeConstraintArity(mention.span, mention.text, kept.params.length, name.params.length),
      );
    }
    if (name.equality !== "never") kept.equality = name.equality;
    if (!name.affine) kept.affine = undefined;
    name.definition = etaExpand(kept);
    constrained.flexible.delete(name);
  }
}
