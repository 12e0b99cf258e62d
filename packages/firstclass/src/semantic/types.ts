/** Semantic types (Figure 7.4), kept β-normal and η-long. */
import type { Fuel } from "@knotml/source";
import { mapFields, zip, type Fields } from "../collections.js";
import type { BaseType, Binder, Kind } from "../fc/syntax.js";
import type { Effect } from "../surface/syntax.js";
import { outermost, type Scope } from "./scope.js";

/** α. Variables are compared by identity; the name is only for printing. */
export interface Rigid {
  readonly tag: "Rigid";
  readonly name: string;
  readonly kind: Kind;
  readonly scope: Scope;
}

/**
 * α̂. Its solution is small, and mentions only variables that its scope can see. Whoever builds a
 * binder first moves the unknowns of its body outside, so no solution needs to be captured.
 */
export interface Unknown {
  readonly tag: "Unknown";
  readonly kind: Kind;
  scope: Scope;
  solution?: Type;
}

export type Head = Rigid | Unknown;

export type Type =
  | { readonly tag: "Path"; readonly head: Head; readonly operands: readonly Type[] }
  | { readonly tag: "Base"; readonly name: BaseType }
  /** The fields are in order of dependency: a type's root comes before its uses. */
  | { readonly tag: "Record"; readonly fields: Fields<Type> }
  | { readonly tag: "Proxy"; readonly carried: Type }
  | {
      readonly tag: "Arrow";
      readonly domain: Type;
      readonly effect: Effect | "implicit";
      readonly codomain: Type;
    }
  | {
      readonly tag: "Binder";
      readonly binder: Binder;
      readonly variables: readonly Rigid[];
      readonly body: Type;
    };

export type Shape<Tag> = Extract<Type, { tag: Tag }>;

/** A path whose head is not known yet. */
export type Flexible = Shape<"Path"> & { readonly head: Unknown };

export const unit: Type = { tag: "Record", fields: new Map() };

export function newRigid(name: string, kind: Kind, scope: Scope): Rigid {
  return { tag: "Rigid", name, kind, scope };
}

export function newUnknown(scope: Scope, kind: Kind = []): Unknown {
  return { tag: "Unknown", kind, scope };
}

export function quantify(binder: Binder, variables: readonly Rigid[], body: Type): Type {
  return variables.length === 0 ? body : { tag: "Binder", binder, variables, body };
}

/** ∀ᾱ. {} →A Σ, or just Σ if there is no variable. */
export function implicitly(variables: readonly Rigid[], codomain: Type): Type {
  if (variables.length === 0) return codomain;
  return quantify("∀", variables, { tag: "Arrow", domain: unit, effect: "implicit", codomain });
}

export function parametersOf(kind: Kind): Rigid[] {
  return kind.map((parameter) => newRigid("", parameter, outermost));
}

/** The η-long form of `head` applied to its first `operands`. */
export function pathOf(head: Head, ...operands: Type[]): Type {
  const rest = parametersOf(head.kind.slice(operands.length));
  return quantify("λ", rest, { tag: "Path", head, operands: [...operands, ...pathsOf(rest)] });
}

export function pathsOf(heads: readonly Head[]): Type[] {
  return heads.map((head) => pathOf(head));
}

export function isFlexible(type: Type): type is Flexible {
  return type.tag === "Path" && type.head.tag === "Unknown";
}

/** Replaces a solved unknown at the head of a type (rules RApp and RAβ). */
export function resolve(fuel: Fuel, type: Type): Type {
  let current = type;
  for (;;) {
    fuel.spend();
    if (!isFlexible(current) || current.head.solution === undefined) return current;
    current = applyOperator(fuel, current.head.solution, current.operands);
  }
}

function applyOperator(fuel: Fuel, operator: Type, operands: readonly Type[]): Type {
  if (operands.length === 0) return operator;
  const { variables, body } = operator as Shape<"Binder">;
  return substitute(fuel, body, variables, operands);
}

/** [τ̄/ᾱ]Ξ. It reduces each redex that it makes, and renames every binder. */
export function substitute(
  fuel: Fuel,
  root: Type,
  variables: readonly Rigid[],
  replacements: readonly Type[],
): Type {
  if (variables.length === 0) return root;
  const substitution = new Map<Head, Type>(zip(variables, replacements));
  const visit = (part: Type): Type => {
    const type = resolve(fuel, part);
    switch (type.tag) {
      case "Base":
        return type;
      case "Path": {
        const operands = type.operands.map(visit);
        const operator = substitution.get(type.head);
        return operator ? applyOperator(fuel, operator, operands) : { ...type, operands };
      }
      case "Record":
        return { tag: "Record", fields: mapFields(type.fields, visit) };
      case "Proxy":
        return { tag: "Proxy", carried: visit(type.carried) };
      case "Arrow":
        return { ...type, domain: visit(type.domain), codomain: visit(type.codomain) };
      case "Binder":
        return visitBinder(type);
    }
  };
  const visitBinder = (type: Shape<"Binder">): Type => {
    const shadowed = type.variables.map((variable) => substitution.get(variable));
    const renamed = type.variables.map((variable) => ({ ...variable }));
    for (const [old, fresh] of zip(type.variables, renamed)) substitution.set(old, pathOf(fresh));
    const body = visit(type.body);
    for (const [variable, outer] of zip(type.variables, shadowed)) {
      if (outer === undefined) substitution.delete(variable);
      else substitution.set(variable, outer);
    }
    return { ...type, variables: renamed, body };
  };
  return visit(root);
}

/** The variables of an outermost `binder`, if there is one, and what is under it. */
export function peel(
  fuel: Fuel,
  binder: Binder,
  type: Type,
): { readonly variables: readonly Rigid[]; readonly body: Type } {
  const resolved = resolve(fuel, type);
  if (resolved.tag !== "Binder" || resolved.binder !== binder) {
    return { variables: [], body: resolved };
  }
  return { variables: resolved.variables, body: resolve(fuel, resolved.body) };
}

/** Takes off an outermost `binder`, and puts a new head in the place of each of its variables. */
export function open<Fresh extends Head>(
  fuel: Fuel,
  binder: Binder,
  type: Type,
  makeHead: (variable: Rigid) => Fresh,
): [Fresh[], Type] {
  const { variables, body } = peel(fuel, binder, type);
  const heads = variables.map(makeHead);
  return [heads, substitute(fuel, body, variables, pathsOf(heads))];
}

/** For {@link open}: a rigid copy of each variable, in `scope`. */
export const rigidIn =
  (scope: Scope) =>
  (variable: Rigid): Rigid => ({ ...variable, scope });

/** For {@link open}: an unknown for each variable, in `scope`. */
export const unknownIn =
  (scope: Scope) =>
  (variable: Rigid): Unknown =>
    newUnknown(scope, variable.kind);
