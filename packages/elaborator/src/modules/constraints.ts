/**
 * `where type` and `sharing`. Both work on names that are new for the signature at hand,
 * so they define a name in place and substitute nothing.
 */
import type { Span } from "@knotml/source";
import type { LongName, TypeRefinement } from "@knotml/syntax";
import { report, type Context, trial, watchErrors } from "../context.js";
import { elaborateAbbreviation } from "../core/type-expressions.js";
import { isFunctor } from "../environment/environment.js";
import { forEachTypeEntry, forEachView } from "../environment/walk.js";
import {
  describeConstraintArity,
  describeRefinedDatatype,
  describeRefinedWithoutEquality,
  describeRigidType,
} from "../errors/modules.js";
import { remember } from "../lists.js";
import { longText, lookupIn, lookupOwner, type Owner } from "../lookup.js";
import { functionEqualityObstacle } from "../types/equality.js";
import type { Environment, Signature, TypeEntry } from "../types/modules.js";
import { etaContract, unalias } from "../types/substitute.js";
import { errorType, etaExpand, lambda, type TypeName } from "../types/type.js";

/** The specifications that a constraint applies to. */
export interface Constrained {
  readonly environment: Environment;
  readonly flexible: Set<TypeName>;
}

interface Mention {
  readonly entry: TypeEntry;
  readonly text: string;
  readonly span: Span;
}

function signatureOwner(environment: Environment): Owner {
  return { environment, text: "" };
}

function findType(context: Context, environment: Environment, name: LongName): Mention | undefined {
  const owner = lookupOwner(context, name.qualifiers, signatureOwner(environment));
  const entry = owner && lookupIn(context, owner, "types", name.name);
  return entry && { entry, text: longText(name), span: name.span };
}

function flexibleName(
  context: Context,
  { flexible }: Constrained,
  { entry, text, span }: Mention,
  constraint: string,
): TypeName | undefined {
  const type = unalias(entry.body);
  const name = etaContract(entry.params, type);
  if (name && flexible.has(name)) return name;
  if (type.tag !== "Error") report(context, describeRigidType(span, text, constraint, type));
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
  const isSound = checkRefinement(context, environment, name, mention, definition);
  name.definition = isSound ? lambda(params, definition.body) : errorType;
  return { names: signature.names.filter((each) => each !== name), body: environment };
}

/** Says whether the arities agree, which is all that later types depend on. */
function checkRefinement(
  context: Context,
  environment: Environment,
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

function hasView(environment: Environment, name: TypeName): boolean {
  let found = false;
  forEachView(environment, (view) => {
    const type = unalias(view.type);
    found ||= type.tag === "Apply" && type.name === name;
  });
  return found;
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
  const byPath = new Map<string, Mention[]>();
  for (const name of names) {
    const owner = lookupOwner(
      context,
      [...name.qualifiers, name.name],
      signatureOwner(constrained.environment),
    );
    if (!owner) continue;
    forEachTypeEntry(owner.environment, (entry, path) => {
      const isInFunctor = path.includes("().");
      if (!isInFunctor)
        remember(byPath, path, () => []).push({
          entry,
          text: `${owner.text}.${path}`,
          span: name.span,
        });
    });
  }
  // One error says enough, but the other types are still shared.
  const hasFailed = watchErrors(context);
  for (const mentions of byPath.values()) {
    if (mentions.length > 1) share(hasFailed() ? trial(context) : context, constrained, mentions);
  }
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
    name.definition = etaExpand(kept);
    constrained.flexible.delete(name);
  }
}
