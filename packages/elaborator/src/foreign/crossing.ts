/** How the values of each type cross to and from JavaScript. */
import { remember } from "../lists.js";
import type { Datatype } from "../types/modules.js";
import {
  baseOf,
  boolType,
  byteVectorName,
  listDatatype,
  type Representation,
} from "../types/standard.js";
import { applyScheme, headNormalise, unalias } from "../types/substitute.js";
import {
  errorType,
  isTuple,
  type Application,
  type Type,
  type TypeField,
  type TypeName,
} from "../types/type.js";
import type { TypeKeys } from "./keys.js";
import { isTypeVariable } from "./variables.js";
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
  | { readonly tag: "Unit" | "Value" }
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

/** Without those that stand for the arguments of total functors. */
export function argumentsOf({ name, args }: Application): readonly Type[] {
  return args.slice(name.lifted);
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

  /** The crossings of a type and of all its parts. Assumes that they have an end. */
  within(root: Type, parts = partsOf): Set<Crossing> {
    const found = new Set([this.of(root)]);
    // The set grows while it is walked.
    for (const crossing of found) for (const part of parts(crossing)) found.add(this.of(part));
    return found;
  }

  /** The arguments that JavaScript has for a parameter: a tuple's items, and none for unit. */
  spread(param: Type): readonly Type[] {
    const type = headNormalise(param);
    if (type.tag !== "Record") return [param];
    const isSpread = type.fields.length === 0 || isTuple(type.fields);
    return isSpread ? type.fields.map((field) => field.type) : [param];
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
    if (type.name === byteVectorName) return { tag: "Scalar", base: "bytevector" };
    const [item = errorType] = type.args;
    const base = baseOf(type);
    if (base && !base.isRestricted) return classifyBase(base, type, item);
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

function classifyBase({ name, family }: Representation, type: Application, item: Type): Crossing {
  switch (name) {
    case "jsvalue":
      return { tag: "Value" };
    case "jspromise":
      return { tag: "Promise", item };
    case "vector":
      return { tag: "Vector", item };
    case "exn":
    case "bytearray":
      return { tag: "Scalar", base: name };
    default:
      return family ? { tag: "Scalar", base: name } : { tag: "Handle", type };
  }
}

function isOption({ constructors, params }: Datatype): boolean {
  const some = unalias(constructors.get("SOME") ?? errorType);
  const hasNone = constructors.has("NONE") && !constructors.get("NONE");
  return constructors.size === 2 && hasNone && some.tag === "Apply" && some.name === params[0];
}
