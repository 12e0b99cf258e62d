/**
 * The library is built once for each type that `int` may be. The primitives always take 32 bits, so
 * a wide build first wraps each one that mentions `int`, and the rest of its sources are the same.
 */
import { primitives, type Con, type Primitive } from "@knotml/core";
import type { SourceFile } from "@knotml/source";
import { Basis } from "../project/basis.js";
import type { ProjectFiles } from "../project/files.js";
import { libraryRoot } from "../project/paths.js";
import type { DefaultInt } from "./packs.js";

const wideFolder = `${libraryRoot}/basis/default-int/wide`;

const isWide = (defaultInt: DefaultInt): boolean => defaultInt !== "int32";

/** The variable by which the library's ML Basis files choose their sources, beside `DEFAULT_INT`. */
export function pathVariablesFor(defaultInt: DefaultInt): Record<string, string> {
  return { INT_WIDTH: isWide(defaultInt) ? "wide" : "narrow" };
}

/** The files of the library that are generated. */
export function sourcesFor(defaultInt: DefaultInt): SourceFile[] {
  const name = `${wideFolder}/converted.sml`;
  return isWide(defaultInt) ? [{ name, text: convertedPrimitives() }] : [];
}

/** What takes the place of the prelude's `Primitive` and `int`. */
export function primitivesFor(defaultInt: DefaultInt, project: ProjectFiles): Basis {
  const basis = new Basis();
  if (isWide(defaultInt)) project.addEntry(basis, `${wideFolder}/primitive.mlb`);
  return basis;
}

/** An operand of these that is too large must raise `Subscript`, `Size` or `Chr`, or do no harm. */
const takesIndices = /^(string|vector|array|bytearray|realarray|char)_|^real_scale/;

/** The text of `structure Converted`. */
function convertedPrimitives(): string {
  const wrappers = [...primitives]
    .filter(([, { parameters, result }]) => [...parameters, result].some(mentionsInt))
    .map(([name, primitive]) => `  ${wrap(name, primitive)}\n`);
  return `structure Converted =\nstruct\n${wrappers.join("")}end\n`;
}

function wrap(name: string, { parameters, result }: Primitive): string {
  const narrow = takesIndices.test(name) ? "Convert.saturate" : "Convert.narrow";
  const variables = parameters.map((_, index) => `x${index}`);
  const operands = parameters.map((type, index) => convert(type, narrow, `x${index}`));
  const call = `Narrow.${name} (${operands.join(",")})`;
  return `fun ${name} (${variables.join(", ")}) = ${convert(result, "Convert.widen", call)}`;
}

function convert(type: Con, conversion: string, value: string): string {
  if (!mentionsInt(type)) return value;
  return `${isInt(type) ? "" : "Convert.each "}${conversion} (${value})`;
}

/** A primitive has an `int` only by itself, or in a vector. */
function mentionsInt(type: Con): boolean {
  return isInt(type) || (type.tag === "Base" && type.name === "vector" && type.args.some(isInt));
}

function isInt(type: Con): boolean {
  return type.tag === "Base" && type.name === "int";
}
