/** How the values of each type cross to and from JavaScript. */
import { baseCon } from "@knotml/core";
import { remember } from "../lists.js";
import type { Datatype } from "../types/modules.js";
import { baseOf, boolType, listDatatype } from "../types/standard.js";
import { applyScheme, headNormalise, unalias } from "../types/substitute.js";
import {
  applyName,
  errorType,
  newName,
  type Application,
  type Scheme,
  type Type,
  type TypeField,
  type TypeName,
} from "../types/type.js";
import type { TypeKeys } from "./keys.js";
import type { Views } from "./views.js";

/** A datatype as some code sees it, at some arguments. */
export interface Instance {
  readonly view: Datatype;
  readonly args: readonly Type[];
}

export interface Alternative {
  readonly name: string;
  readonly argument: Type | undefined;
}

interface DatatypeCrossing extends Instance {
  readonly tag: "Datatype";
  readonly type: Application;
  readonly alternatives: readonly Alternative[];
}

/** The outermost layer of a type. `Scalar` names the primitives that convert it. */
export type Crossing =
  | { readonly tag: "Scalar"; readonly base: string }
  | { readonly tag: "Unit" | "Value" | "Mutable" }
  | { readonly tag: "Variable"; readonly name: TypeName }
  | { readonly tag: "Function"; readonly param: Type; readonly result: Type }
  | { readonly tag: "Record"; readonly fields: readonly TypeField[] }
  | { readonly tag: "Vector"; readonly item: Type }
  | { readonly tag: "Promise"; readonly item: Type }
  | ({ readonly tag: "List"; readonly item: Type } & Instance)
  | ({ readonly tag: "Option"; readonly item: Type } & Instance)
  | DatatypeCrossing
  | { readonly tag: "Handle"; readonly type: Application };

export type CrossingOf<Tag extends Crossing["tag"]> = Extract<Crossing, { readonly tag: Tag }>;

/** What the type variables of an export are instantiated with: any value of JavaScript's. */
export const anyValue: Type = applyName({
  ...newName("'a", [], "always"),
  builtin: baseCon("jsvalue"),
});

export function atAnyValue(scheme: Scheme): Type {
  const args = scheme.params.map(() => anyValue);
  return applyScheme(scheme, args);
}

export function isTypeVariable(type: Type): boolean {
  return type.tag === "Apply" && type.name.text.startsWith("'");
}

export function alternativesOf({ view, args }: Instance): Alternative[] {
  return [...view.constructors].map(([name, body]) => ({
    name,
    argument: body && applyScheme({ params: view.params, body }, args),
  }));
}

/** The types of the values that one of this kind holds, or takes and gives. */
export function partsOf(crossing: Crossing): Type[] {
  switch (crossing.tag) {
    case "Function":
      return [crossing.param, crossing.result];
    case "Record":
      return crossing.fields.map(({ type }) => type);
    case "Datatype":
      return crossing.alternatives.flatMap(({ argument }) => argument ?? []);
    default:
      return "item" in crossing ? [crossing.item] : [];
  }
}

export class Crossings {
  private readonly known = new Map<number, Crossing>();
  private readonly depths = new Map<Crossing, boolean>();

  constructor(
    readonly keys: TypeKeys,
    private readonly views: Views,
  ) {}

  /** Equal types give the same object. */
  of(type: Type): Crossing {
    return remember(this.known, this.keys.of(type), () => this.classify(headNormalise(type)));
  }

  /** Whether the type has been asked about. */
  has(type: Type): boolean {
    return this.known.has(this.keys.of(type));
  }

  /** Whether values can nest without bound. A function or a promise is converted only later. */
  isDeep(type: Type): boolean {
    const crossing = this.of(type);
    if (crossing.tag === "Function" || crossing.tag === "Promise") return false;
    const known = this.depths.get(crossing);
    if (known !== undefined) return known;
    // To meet it again while its parts are being asked is to have gone round a cycle.
    this.depths.set(crossing, true);
    const isDeep = partsOf(crossing).some((part) => this.isDeep(part));
    this.depths.set(crossing, isDeep);
    return isDeep;
  }

  private classify(type: Type): Crossing {
    if (type.tag === "Arrow") return { tag: "Function", param: type.param, result: type.result };
    if (type.tag === "Record" && type.fields.length > 0) return type;
    if (type.tag !== "Apply") return { tag: "Unit" };
    if (isTypeVariable(type)) return { tag: "Variable", name: type.name };
    if (type.name === boolType.name) return { tag: "Scalar", base: "bool" };
    const [item = errorType] = type.args;
    const base = baseOf(type);
    if (base && !base.isRestricted) return classifyBase(base.name, item);
    if (type.name === (listDatatype.type as Application).name) {
      return { tag: "List", item, view: listDatatype, args: [item] };
    }
    const instance = this.views.find(type);
    if (!instance) return { tag: "Handle", type };
    if (isOption(instance.view) && type.args.length === 1) {
      return { tag: "Option", item, ...instance };
    }
    return { tag: "Datatype", type, ...instance, alternatives: alternativesOf(instance) };
  }
}

function classifyBase(base: string, item: Type): Crossing {
  switch (base) {
    case "jsvalue":
      return { tag: "Value" };
    case "jspromise":
      return { tag: "Promise", item };
    case "vector":
      return { tag: "Vector", item };
    case "ref":
    case "array":
      return { tag: "Mutable" };
    default:
      return { tag: "Scalar", base };
  }
}

function isOption({ constructors, params }: Datatype): boolean {
  const some = unalias(constructors.get("SOME") ?? errorType);
  const hasNone = constructors.has("NONE") && !constructors.get("NONE");
  return constructors.size === 2 && hasNone && some.tag === "Apply" && some.name === params[0];
}
