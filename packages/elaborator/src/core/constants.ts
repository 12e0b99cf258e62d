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
import { itemAt } from "../lists.js";
import { baseOf, baseType, wideCharName } from "../types/standard.js";
import { headNormalise, realDefinition } from "../types/substitute.js";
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
    if (constant.tag === "Char" ? constant.code > 255 : /[\u0100-\uffff]/.test(value))
      report(context, describeWideCharacter(span));
    const [type, name] = constant.tag === "Char" ? [charType, "char"] : [stringType, "string"];
    return { type, emit: () => ({ tag: "Literal", type: name, value }) };
  }
  const type: Type = overloadedType(context, span, families[constant.tag], () =>
    checkRange(context, constant, type, span),
  );
  return { type, emit: () => ({ tag: "Literal", type: baseNameOf(type), value }) };
}

function codesOf(constant: Constant & { tag: "Char" | "String" }): number[] {
  if (constant.tag === "Char") return [constant.code];
  return constant.value.split("").map((character) => character.charCodeAt(0));
}

/** The characters of a constant, if its place is known to want a `WideChar.char` or a `WideString.string`. */
export function asWideConstant(constant: Constant, expected: Type): Literal[] | undefined {
  if (constant.tag !== "Char" && constant.tag !== "String") return undefined;
  const head = headNormalise(expected);
  const isVector =
    constant.tag === "String" && head.tag === "Apply" && baseOf(head)?.name === "vector";
  const element = isVector ? headNormalise(itemAt(head.args, 0)) : constant.tag === "Char" && head;
  if (!element || element.tag !== "Apply" || element.name !== wideCharName) return undefined;
  return codesOf(constant).map((code): Literal => ({
    tag: "Literal",
    type: "int",
    value: `${code}`,
  }));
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
