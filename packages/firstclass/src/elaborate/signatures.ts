/** Type elaboration (Figures 7.7 to 7.9). */
import { reject } from "@knotml/source";
import type { Fields } from "../collections.js";
import { enterScope, within } from "../match/context.js";
import { match } from "../match/delay.js";
import { focalise } from "../match/focalise.js";
import { normalise } from "../match/normalise.js";
import { subtype } from "../match/subtype.js";
import { TypePrinter } from "../semantic/print.js";
import { liftUnknowns, rootsOf } from "../semantic/queries.js";
import {
  implicitly,
  newRigid,
  newUnknown,
  open,
  pathOf,
  pathsOf,
  peel,
  quantify,
  rigidIn,
  substitute,
  type Rigid,
  type Type,
} from "../semantic/types.js";
import { printSurfaceType } from "../surface/print.js";
import type { Expression, Type as SurfaceType, TypeForm } from "../surface/syntax.js";
import {
  at,
  bindKnown,
  enterHoist,
  hoistType,
  joinPath,
  requirePure,
  type Context,
  type Group,
} from "./context.js";
import { fieldsOf, openGroup } from "./lookup.js";
import { synthesize } from "./synthesize.js";

/** Receives a refined signature before its refinements have been elaborated. */
type Preview = (type: Type) => void;

const rules = {
  Type: "TType",
  Hole: "THole",
  Base: "TBase",
  Path: "TPath",
  Singleton: "TSing",
  Record: "TExtends",
  Where: "TWhere",
  Function: "TFunctor",
  Implicit: "TImplicit",
} as const;

/** Γ ⊢ T ⇝ Ξ (rule TTop). The names of its abstract types start with `path`. */
export function elaborateType(outer: Context, type: SurfaceType, path = ""): Type {
  const context = enterHoist(outer, path);
  const body = liftUnknowns(context.run.fuel, elaborateHoisting(context, type), outer.scope);
  return quantify("∃", context.hoist.variables, body);
}

/** Γ ⊢ T ⇝! Σ, which hoists the abstract types. */
export function elaborateHoisting(context: Context, type: SurfaceType, preview?: Preview): Type {
  const { fuel, recorder, printer } = context.run;
  fuel.spend();
  const isPlain = type.tag === "Base" || type.tag === "Hole";
  recorder?.open([printSurfaceType(type), " ~> ?"], rules[type.tag], within(context, isPlain));
  const result = elaborateByCases(at(context, type.span), type, preview);
  recorder?.close([printSurfaceType(type), " ~> ", printer.print(result)]);
  return result;
}

function elaborateByCases(context: Context, type: SurfaceType, preview?: Preview): Type {
  switch (type.tag) {
    case "Type":
      return { tag: "Proxy", carried: pathOf(hoistType(context, { name: "", kind: [] })) };
    case "Hole":
      return pathOf(newUnknown(context.scope));
    case "Base":
      return { tag: "Base", name: type.name };
    case "Path": {
      const { carried } = focalise(context, synthesizePure(context, type.path), "Proxy").type;
      return open(context.run.fuel, "∃", carried, (model) => hoistType(context, model))[1];
    }
    case "Singleton":
      return synthesizePure(context, type.value);
    case "Record":
      return closeSignature(openSignature(context, type));
    case "Where":
      return elaborateWhere(context, type, preview);
    case "Function":
      return elaborateFunction(context, type);
    case "Implicit": {
      const [inner, variable] = bindImplicit(enterScope(context), type.parameter);
      const codomain = elaborateCodomain(context, inner, type.codomain);
      return implicitly([variable], liftOver(context, [variable], codomain));
    }
  }
}

function synthesizePure(context: Context, expression: Expression): Type {
  const typed = synthesize(context, expression);
  requirePure(context, typed, "part of a type");
  return typed.type;
}

/** Γ, α, x : [= α] */
export function bindImplicit(context: Context, name: string): [Context, Rigid] {
  const variable = newRigid(name, [], context.scope);
  return [bindKnown(context, name, { tag: "Proxy", carried: pathOf(variable) }), variable];
}

/** The first half of rule TExtends, after which each field can be looked up. */
export function openSignature(context: Context, { base, members }: TypeForm<"Record">): Group {
  if (base === undefined) return openGroup(context, new Map(), members);
  const inherited = fieldsOfSignature(at(context, base.span), elaborateHoisting(context, base));
  return openGroup(context, inherited, members);
}

/** The second half, with rule DVar for each field. */
export function closeSignature(group: Group): Type {
  return { tag: "Record", fields: fieldsOf(group) };
}

function fieldsOfSignature(context: Context, signature: Type): Fields<Type> {
  const { type } = normalise(context, signature);
  if (type.tag === "Record") return type.fields;
  const found = new TypePrinter().quote(signature);
  return reject(context.span, "type-mismatch", `expected a record type, found ${found}`);
}

/** Rule TWhere, for a whole chain of refinements at once. */
function elaborateWhere(context: Context, last: TypeForm<"Where">, preview?: Preview): Type {
  const { fuel } = context.run;
  const refinements: TypeForm<"Where">[] = [];
  let base: SurfaceType = last;
  for (; base.tag === "Where"; base = base.base) refinements.push(base);
  refinements.reverse();
  const select = (signature: Type, { labels, span }: TypeForm<"Where">): Type =>
    labels.reduce(
      (type, label) =>
        fieldsOfSignature(at(context, span), type).get(label) ??
        reject(span, "missing-field", `this signature has no field \`${label}\` to refine`),
      signature,
    );

  const original = elaborateType(context, base);
  const { body } = peel(fuel, "∃", original);
  const refined = new Set(refinements.flatMap((where) => rootsOf(fuel, select(body, where))));
  const [, result] = open(fuel, "∃", original, (variable) =>
    refined.has(variable) ? newUnknown(context.scope, variable.kind) : hoistType(context, variable),
  );
  preview?.(result);
  for (const where of refinements) {
    const path = joinPath(context.path, ...where.labels);
    const refinement = elaborateHoisting({ ...context, path }, where.refinement);
    match(at(context, where.refinement.span), refinement, select(result, where), subtype);
  }
  return result;
}

/** Rules TFunctor and TPFunctor. */
function elaborateFunction(context: Context, type: TypeForm<"Function">): Type {
  const { parameter, effect } = type;
  if (effect === "pure") context.run.recorder?.rule("TPFunctor");
  const inner = enterScope(context);
  const annotation = elaborateType(context, type.domain, parameter);
  const [variables, domain] = open(context.run.fuel, "∃", annotation, rigidIn(inner.scope));
  const result = elaborateCodomain(context, bindKnown(inner, parameter, domain), type.codomain);
  const codomain = effect === "pure" ? liftOver(context, variables, result) : result;
  return quantify("∀", variables, { tag: "Arrow", domain, effect, codomain });
}

function elaborateCodomain(outer: Context, inner: Context, codomain: SurfaceType): Type {
  return liftUnknowns(outer.run.fuel, elaborateType(inner, codomain), outer.scope);
}

/** From ∃β̄. Σ makes [β′ ᾱ/β]Σ, and hoists each β′. */
function liftOver(context: Context, parameters: readonly Rigid[], codomain: Type): Type {
  const { variables, body } = peel(context.run.fuel, "∃", codomain);
  const lifted = variables.map(({ name, kind }) => {
    const operatorKind = [...parameters.map((parameter) => parameter.kind), ...kind];
    return pathOf(hoistType(context, { name, kind: operatorKind }), ...pathsOf(parameters));
  });
  return substitute(context.run.fuel, body, variables, lifted);
}
