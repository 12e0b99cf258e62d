/**
 * A polymorphic export is converted once, and yet takes handles of every instance of its type. For
 * that the run time gets a description of each handle's type, with the conversions of its parts.
 */
import type { Binding, Term } from "@knotml/modules";
import { variableTerm } from "../emit/terms.js";
import { remember } from "../lists.js";
import { applyScheme, headNormalise } from "../types/substitute.js";
import { applyName, type Scheme, type Type, type TypeName } from "../types/type.js";
import { walkFree } from "../types/walk.js";
import { integer, sequence, text, valueType } from "./builder.js";
import type { Converter } from "./converter.js";
import { argumentsOf, partsOf, type Crossing, type Crossings } from "./crossing.js";
import { findObstacle } from "./obstacles.js";
import { anyValue, indexOfUnknown, isTypeVariable, unknownAt } from "./variables.js";

/** The type variables in the arguments of the handles that a type holds, takes or gives. */
export function variablesInHandles(crossings: Crossings, type: Type): Set<TypeName> {
  const names = new Set<TypeName>();
  for (const crossing of crossings.within(type)) {
    if (crossing.tag !== "Handle") continue;
    walkFree(crossing.type, (free) => {
      if (free.tag === "Name" && isTypeVariable(applyName(free))) names.add(free);
    });
  }
  return names;
}

/** The arguments for an export's type variables, and its type at them. */
export function instantiateExport(
  crossings: Crossings,
  scheme: Scheme,
): { args: Type[]; type: Type } {
  const inHandles = variablesInHandles(crossings, scheme.body);
  const fixable = scheme.params.filter((param) => inHandles.has(param));
  const args = scheme.params.map((param) =>
    inHandles.has(param) ? unknownAt(fixable.indexOf(param)) : anyValue,
  );
  return { args, type: applyScheme(scheme, args) };
}

/** The unknowns whose values are converted along with a value of this type, and not later. */
export function unknownsInData(crossings: Crossings, type: Type): TypeName[] {
  const partsNow = (crossing: Crossing): Type[] =>
    crossing.tag === "Function" || crossing.tag === "Promise" ? [] : partsOf(crossing);
  return [...crossings.within(type, partsNow)].flatMap((crossing) =>
    crossing.tag === "Variable" && indexOfUnknown(crossing.name) !== undefined ? crossing.name : [],
  );
}

export class Descriptions {
  /** To be run before any value crosses. */
  readonly bindings: Binding[] = [];
  private readonly known = new Map<Crossing, Term>();

  constructor(private readonly code: Converter) {}

  /** `needs` is told of each type whose conversions it uses. Without it, values stay handles. */
  describe(type: Type, needs: ((type: Type) => void) | undefined): Term {
    const { code } = this;
    const crossing = code.crossings.of(type);
    if (crossing.tag === "Variable") {
      return code.primitive("int_toJs", integer(indexOfUnknown(crossing.name) ?? 0));
    }
    return remember(this.known, crossing, () => {
      const { head, parts } = this.split(type);
      const described = this.array(parts.map((part) => this.describe(part, needs)));
      const isOpaque = !needs || (crossing.tag === "Handle" && parts.length > 0);
      const nothing = code.primitive("js_undefined");
      const hasConversions = !isOpaque && !findObstacle(code.crossings, type);
      if (hasConversions) needs(type);
      const conversions = hasConversions ? this.conversionsOf(type) : [nothing, nothing];
      const operands = [code.tagOf(type), text(head), described, ...conversions];
      const variable = code.context.unit.variable("description");
      const term = code.primitiveAt("js_describe", [type], ...operands);
      this.bindings.push({ tag: "Value", variable, term });
      return variableTerm(variable);
    });
  }

  private split(original: Type): { head: string; parts: readonly Type[] } {
    const { crossings } = this.code;
    const [type, crossing] = [headNormalise(original), crossings.of(original)];
    if (crossing.tag === "Scalar") return { head: crossing.base, parts: [] };
    if (type.tag === "Apply") {
      return { head: `${crossings.keys.ofHead(type)}`, parts: argumentsOf(type) };
    }
    const labels = crossing.tag === "Record" ? crossing.fields.map(({ label }) => label) : [];
    return { head: `${crossing.tag} ${labels.join()}`, parts: partsOf(crossing) };
  }

  private array(items: readonly Term[]): Term {
    const { code } = this;
    return code.let("parts", code.primitive("js_newArray"), (array) =>
      items.reduceRight(
        (rest, item) => sequence(code.primitive("js_push", array, item), rest),
        array,
      ),
    );
  }

  /** Functions of a value and its place. On SML's side of each, the value is sealed. */
  private conversionsOf(type: Type): Term[] {
    const { code } = this;
    const tag = code.tagOf(type);
    const callable = (body: (value: Term, place: Term) => Term): Term => {
      const item = (args: Term, index: number): Term =>
        code.primitive("js_item", args, integer(index));
      const lambda = code.lambda(valueType, (args) =>
        code.let("place", item(args, 1), (place) => body(item(args, 0), place)),
      );
      return code.primitive("js_plainFunction", lambda);
    };
    return [
      callable((value, place) =>
        code.primitiveAt("js_seal", [type], tag, code.convert("ofJs", type, value, place)),
      ),
      callable((value, place) =>
        code.convert("toJs", type, code.primitiveAt("js_unseal", [type], value, place, tag), place),
      ),
    ];
  }
}
