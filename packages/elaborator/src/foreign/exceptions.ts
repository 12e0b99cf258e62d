/** An exception does not carry the type of its argument, so a conversion is noted with its tag. */
import type { Term } from "@knotml/modules";
import { accessTerm, variableTerm } from "../emit/terms.js";
import { entriesOf } from "../environment/instances.js";
import type { Exception, Structure, ValueEntry } from "../types/modules.js";
import { exnType } from "../types/standard.js";
import type { Type } from "../types/type.js";
import { integer, match, text, valueType } from "./builder.js";
import type { Converter } from "./converter.js";
import { findObstacle } from "./obstacles.js";

export interface NamedEntry {
  readonly name: string;
  readonly entry: ValueEntry | undefined;
}

export function valuesWithin(structure: Structure): NamedEntry[] {
  const own = [...entriesOf(structure, "values")].map(([name, entry]) => ({ name, entry }));
  return [...[...entriesOf(structure, "structures").values()].flatMap(valuesWithin), ...own];
}

/** Lets JavaScript read the arguments of the exceptions among these, if they can cross. */
export function explainExceptions(code: Converter, values: readonly NamedEntry[]): Term[] {
  return values.flatMap(({ name, entry }) => {
    if (entry?.tag !== "Exception" || !entry.argument) return [];
    if (findObstacle(code.crossings, entry.argument)) return [];
    code.prepare(entry.argument);
    const read = readArgument(code, name, entry, entry.argument);
    const reader = code.primitive("js_plainFunction", read);
    return code.primitiveAt("js_explain", [entry.argument], accessTerm(entry.access), reader);
  });
}

/** A function from the error that stands for the exception. */
function readArgument(code: Converter, name: string, { access }: Exception, type: Type): Term {
  return code.lambda(valueType, (args) => {
    const place = code.primitive("place_named", text(name));
    const error = code.primitive("js_item", args, integer(0));
    const variable = code.context.unit.variable("argument");
    const argument = { tag: "Bind", variable } as const;
    return match(code.convert("ofJs", exnType, error, place), [
      {
        pattern: { tag: "Tagged", exceptionTag: accessTerm(access), argument },
        body: code.convert("toJs", type, variableTerm(variable), place),
      },
    ]);
  });
}
