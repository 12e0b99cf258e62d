/** System Fc: Figure 6.1 of Jaakkola's thesis. */
import type { Located, Operator } from "@knotml/source";
import { mapFields, type Fields } from "../collections.js";

/** The kinds of a constructor's arguments: `[]` is `type`, and `[[]]` is `type → type`. */
export type Kind = readonly Kind[];

export const baseTypes = ["bool", "int", "string"] as const;

export type BaseType = (typeof baseTypes)[number];
export type Literal = boolean | number | string;
export type Binder = "∀" | "∃" | "λ";

export interface TypeParameter {
  readonly name: string;
  readonly kind: Kind;
}

export interface ArrowOf<Part> {
  readonly tag: "Arrow";
  readonly domain: Part;
  readonly codomain: Part;
}

export interface RecordOf<Part> {
  readonly tag: "Record";
  readonly fields: Fields<Part>;
}

export interface ProxyOf<Part> {
  readonly tag: "Proxy";
  readonly carried: Part;
}

export interface ApplyOf<Part> {
  readonly tag: "Apply";
  readonly operator: Part;
  readonly argument: Part;
}

export interface BinderOf<Part> {
  readonly tag: "Binder";
  readonly binder: Binder;
  readonly parameter: TypeParameter;
  readonly body: Part;
}

/** The forms that types and coercions share: each type former is also a congruence. */
export type Former<Part> =
  ArrowOf<Part> | RecordOf<Part> | ProxyOf<Part> | ApplyOf<Part> | BinderOf<Part>;

/** A variable, a base type or a `Former<Type>`, which TypeScript needs spelled out. */
export type Type =
  | { readonly tag: "Variable"; readonly name: string }
  | { readonly tag: "Base"; readonly name: BaseType }
  | ArrowOf<Type>
  | RecordOf<Type>
  | ProxyOf<Type>
  | ApplyOf<Type>
  | BinderOf<Type>;

export type Coercion =
  | { readonly tag: "Reflexive"; readonly type: Type }
  | { readonly tag: "Symmetric"; readonly coercion: Coercion }
  | { readonly tag: "Transitive"; readonly first: Coercion; readonly second: Coercion }
  | { readonly tag: "Axiom"; readonly name: string }
  | { readonly tag: "Instantiate"; readonly coercion: Coercion; readonly argument: Type }
  | { readonly tag: "Congruence"; readonly former: Former<Coercion> };

export interface RecursiveBinding {
  readonly variable: string;
  readonly type: Type;
  readonly term: Term;
}

export type Term = Located &
  (
    | { readonly tag: "Variable"; readonly name: string }
    | { readonly tag: "Literal"; readonly value: Literal }
    | { readonly tag: "Proxy"; readonly type: Type }
    | {
        readonly tag: "Lambda";
        readonly variable: string;
        readonly type: Type;
        readonly body: Term;
      }
    | { readonly tag: "Apply"; readonly callee: Term; readonly argument: Term }
    | { readonly tag: "TypeLambda"; readonly parameter: TypeParameter; readonly body: Term }
    | { readonly tag: "TypeApply"; readonly term: Term; readonly argument: Type }
    | { readonly tag: "Pack"; readonly witness: Type; readonly term: Term; readonly type: Type }
    | {
        readonly tag: "Unpack";
        readonly typeVariable: string;
        readonly variable: string;
        readonly term: Term;
        readonly body: Term;
      }
    | { readonly tag: "Let"; readonly variable: string; readonly term: Term; readonly body: Term }
    | {
        readonly tag: "LetRec";
        readonly bindings: readonly RecursiveBinding[];
        readonly body: Term;
      }
    | { readonly tag: "NewType"; readonly parameter: TypeParameter; readonly body: Term }
    | {
        readonly tag: "Axiom";
        readonly name: string;
        readonly left: Type;
        readonly right: Type;
        readonly body: Term;
      }
    | { readonly tag: "Cast"; readonly term: Term; readonly coercion: Coercion }
    | { readonly tag: "Record"; readonly fields: Fields<Term> }
    | { readonly tag: "Select"; readonly term: Term; readonly label: string }
    | { readonly tag: "If"; readonly condition: Term; readonly yes: Term; readonly no: Term }
    | {
        readonly tag: "Operation";
        readonly operator: Operator;
        readonly left: Term;
        readonly right: Term;
      }
  );

/** What a program takes from earlier ones. It may state no axiom about these types. */
export interface Assumptions {
  readonly types: Fields<Kind>;
  readonly variables: Fields<Type>;
}

/** `type ᾱ in e`, where the type of e may mention ᾱ: the output of rule Unit. */
export interface Program {
  readonly assumptions?: Assumptions;
  readonly types: readonly TypeParameter[];
  readonly term: Term;
}

/** A phrase of the calculus `fc`. An absent `kind` or `other` is a `?`, which asks for it. */
export type Phrase = Located &
  (
    | { readonly tag: "Value"; readonly variable?: string; readonly term: Term }
    | { readonly tag: "Assume"; readonly variable: string; readonly type: Type }
    | { readonly tag: "AssumeType"; readonly parameter: TypeParameter }
    | { readonly tag: "Kind"; readonly type: Type; readonly kind?: Kind }
    | { readonly tag: "Equal"; readonly type: Type; readonly other?: Type }
  );

export function baseTypeOf(value: Literal): BaseType {
  if (typeof value === "boolean") return "bool";
  return typeof value === "number" ? "int" : "string";
}

export function resultOf(operator: Operator): BaseType {
  return operator === "+" || operator === "-" || operator === "×" ? "int" : "bool";
}

/** The same former, with each of its parts changed. */
export function mapFormer<From, To>(former: Former<From>, change: (part: From) => To): Former<To> {
  switch (former.tag) {
    case "Arrow":
      return { tag: "Arrow", domain: change(former.domain), codomain: change(former.codomain) };
    case "Record":
      return { tag: "Record", fields: mapFields(former.fields, (field) => change(field)) };
    case "Proxy":
      return { tag: "Proxy", carried: change(former.carried) };
    case "Apply":
      return { tag: "Apply", operator: change(former.operator), argument: change(former.argument) };
    case "Binder":
      return { ...former, body: change(former.body) };
  }
}
