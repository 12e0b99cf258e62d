/** Special constants, which are overloaded on the types of their family (Definition, appendix E). */
import type { Literal } from "@knotml/core";
import type { Span } from "@knotml/source";
import type { Constant } from "@knotml/syntax";
import { report, type Context, type Emit } from "../context.js";
import {
  describeOutOfRange,
  describeRealOutOfRange,
  describeWideCharacter,
} from "../errors/core.js";
import { baseOf, baseType } from "../types/standard.js";
import { realDefinition } from "../types/substitute.js";
import type { Type } from "../types/type.js";
import { overloadedType } from "./undecided.js";

const families = { Int: ["int"], Word: ["word"], Real: ["real"] } as const;
const charType = baseType("char");
const stringType = baseType("string");

export function inferConstant(
  context: Context,
  constant: Constant,
  span: Span,
): { type: Type; emit: Emit<Literal> } {
  const value = constantText(constant);
  if (constant.tag === "Char" || constant.tag === "String") {
    const wide = constant.tag === "Char" ? constant.code > 255 : /[\u0100-\uffff]/.test(value);
    if (wide) report(context, describeWideCharacter(span));
    const [type, name] = constant.tag === "Char" ? [charType, "char"] : [stringType, "string"];
    return { type, emit: () => ({ tag: "Literal", type: name, value }) };
  }
  const type: Type = overloadedType(context, span, families[constant.tag], () =>
    checkRange(context, constant, type, span),
  );
  return { type, emit: () => ({ tag: "Literal", type: baseNameOf(type), value }) };
}

/** Equal constants have equal texts. */
export function constantText(constant: Constant): string {
  switch (constant.tag) {
    case "Real":
      return constant.text;
    case "Char":
      return `${constant.code}`;
    default:
      return `${constant.value}`;
  }
}

/** The base type that an overloaded type has turned out to be. */
export function baseNameOf(type: Type): string {
  return baseOf(realDefinition(type))?.name ?? "int";
}

function checkRange(context: Context, constant: Constant, type: Type, span: Span): void {
  const bits = baseOf(realDefinition(type))?.bits;
  if (bits === undefined) return;
  if (constant.tag === "Real") {
    const value = bits === 32 ? Math.fround(Number(constant.text)) : Number(constant.text);
    if (!Number.isFinite(value)) report(context, describeRealOutOfRange(span, type));
  } else if (constant.tag === "Int" || constant.tag === "Word") {
    const size = 1n << BigInt(bits);
    const least = constant.tag === "Int" ? -size / 2n : 0n;
    const most = least + size - 1n;
    if (constant.value < least || constant.value > most)
      report(context, describeOutOfRange(span, type, least, most));
  }
}
