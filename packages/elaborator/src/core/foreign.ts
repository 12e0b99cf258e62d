/** `_import "name" from "module" : type;` finds a value of JavaScript's, and converts it. */
import type { Expression } from "@knotml/syntax";
import { report, type Context } from "../context.js";
import { describeForbiddenImport, describeObstacle } from "../errors/foreign.js";
import { sequence, text } from "../foreign/builder.js";
import { Converter } from "../foreign/converter.js";
import { Crossings } from "../foreign/crossing.js";
import { explainExceptions, type NamedEntry } from "../foreign/exceptions.js";
import { TypeKeys } from "../foreign/keys.js";
import { findObstacle } from "../foreign/obstacles.js";
import { Views } from "../foreign/views.js";
import type { Type } from "../types/type.js";
import { failedExpression, type Inferred } from "./identifiers.js";
import { elaborateType } from "./type-expressions.js";

export function inferImport(context: Context, node: Expression & { tag: "Import" }): Inferred {
  const { name, from, span } = node;
  if (context.unit.settings.allowFFI === "false") report(context, describeForbiddenImport(span));
  const type = elaborateType(context, node.type);
  const keys = new TypeKeys();
  const crossings = new Crossings(keys, new Views(keys, context.frame));
  const obstacle = findObstacle(crossings, type);
  if (obstacle) {
    report(context, describeObstacle(node.type.span, name, obstacle));
    return failedExpression;
  }
  // A written type needs no inference, so its IL is built now, while seals are as it sees them.
  const code = new Converter(context, span, crossings);
  code.prepare(type);
  const root =
    from === undefined
      ? code.primitive("js_global")
      : code.primitive("js_module", text(moduleName(from, span.file)));
  const finder = crossings.of(type).tag === "Function" ? "js_findMethod" : "js_find";
  const value = code.primitive(finder, root, text(name));
  const place = code.primitive("place_named", text(name || (from ?? "globalThis")));
  const preparations = explainExceptions(code, exceptionsFor(context, crossings, type));
  const term = code.close(sequence(...preparations, code.convert("ofJs", type, value, place)));
  return { type, emit: () => term };
}

/** If the import may be given an exception, or a callback: `Fail`, and those of this file. */
function exceptionsFor({ frame }: Context, crossings: Crossings, type: Type): NamedEntry[] {
  const mayMeetOne = [...crossings.within(type)]
    .slice(1)
    .some((part) => part.tag === "Function" || (part.tag === "Scalar" && part.base === "exn"));
  const names = new Set(mayMeetOne ? ["Fail", ...frame.localNames("values")] : []);
  return [...names].map((name) => ({ name, entry: frame.lookup("values", name) }));
}

/** A URL in ASCII. A relative one is taken from the source file to the working directory. */
export function moduleName(specifier: string, file: string): string {
  const escaped = specifier.replace(/[^!-~]+/g, encodeURIComponent);
  if (!/^\.\.?\//.test(specifier)) return escaped;
  const folder = file.slice(0, file.lastIndexOf("/") + 1);
  const lead = /^[A-Za-z]:\//.test(folder) ? "/" : /^(\.\.?)?\//.test(folder) ? "" : "./";
  return (
    lead + encodeURI(folder).replace(/[?#]/g, encodeURIComponent) + escaped.replace(/^\.\//, "")
  );
}
