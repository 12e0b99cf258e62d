/** Special constants, which are overloaded on the types of their family (Definition, appendix E). */
import { baseCon, type Con, type Literal } from "@knotml/core";
import type { Span } from "@knotml/source";
import type { Constant } from "@knotml/syntax";
import { report, type Context, type Emit } from "../context.js";
import {
  describeOutOfRange,
  describeRealOutOfRange,
  describeWideCharacter,
} from "../errors/core.js";
import { isWideString } from "../types/families.js";
import { baseOf } from "../types/standard.js";
import { realDefinition } from "../types/substitute.js";
import type { Type } from "../types/type.js";
import { overloadedType } from "./undecided.js";

const families = {
  Int: ["int"],
  Word: ["word"],
  Real: ["real"],
  Char: ["char"],
  String: ["string"],
} as const;

/** The IL writes a constant in the same way in a term and in a pattern. */
type Written = Literal | { tag: "Vector"; element: Con; items: Literal[] };

export function inferConstant(
  context: Context,
  constant: Constant,
  span: Span,
): { type: Type; emit: Emit<Written> } {
  const type: Type = overloadedType(context, span, families[constant.tag], () =>
    checkRange(context, constant, type, span),
  );
  return { type, emit: () => emitConstant(constant, type) };
}

function emitConstant(constant: Constant, type: Type): Written {
  const value = constantText(constant);
  if (!isWideString(realDefinition(type))) return { tag: "Literal", type: baseNameOf(type), value };
  const items = [...value].map((character): Literal => ({
    tag: "Literal",
    type: "int",
    value: `${character.codePointAt(0)}`,
  }));
  return { tag: "Vector", element: baseCon("int"), items };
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

function hasWideCharacter(constant: Constant): boolean {
  if (constant.tag === "Char") return constant.code > 255;
  return constant.tag === "String" && /[\u0100-\uffff]/.test(constant.value);
}

function checkRange(context: Context, constant: Constant, type: Type, span: Span): void {
  const base = baseOf(realDefinition(type));
  if (base?.name === "char" || base?.name === "string") {
    if (hasWideCharacter(constant)) report(context, describeWideCharacter(span));
    return;
  }
  const bits = base?.bits;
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
