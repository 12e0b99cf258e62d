import type { Span } from "@knotml/source";
import { isFunctor, type Module, type TypeEntry } from "../types/modules.js";
import type { Type } from "../types/type.js";
import { schemeOf, spaces } from "./environment.js";
import { entriesOf } from "./instances.js";

/** Visits the type components of a module, and of its total functors' results, with their paths. */
export function forEachTypeEntry(
  module: Module,
  visit: (entry: TypeEntry, path: string) => void,
  prefix = "",
): void {
  if (isFunctor(module)) {
    if (module.total) forEachTypeEntry(module.result.body, visit, prefix);
    return;
  }
  for (const [name, entry] of entriesOf(module, "types")) visit(entry, prefix + name);
  for (const [name, inner] of entriesOf(module, "structures"))
    forEachTypeEntry(inner, visit, `${prefix}${name}.`);
  for (const [name, inner] of entriesOf(module, "functors"))
    forEachTypeEntry(inner, visit, `${prefix}${name}().`);
}

/** Visits every type that a module mentions. */
export function forEachType(module: Module, visit: (type: Type) => void): void {
  if (isFunctor(module)) {
    forEachType(module.param.body, visit);
    return forEachType(module.result.body, visit);
  }
  for (const { body, view } of entriesOf(module, "types").values()) {
    visit(body);
    if (view?.tag === "Packtype") forEachType(view.signature.body, visit);
  }
  for (const entry of entriesOf(module, "values").values()) visit(schemeOf(entry).body);
  for (const inner of entriesOf(module, "structures").values()) forEachType(inner, visit);
  for (const inner of entriesOf(module, "functors").values()) forEachType(inner, visit);
}

/** The name and place of the declaration of each component, at any depth. */
export function* declarationsIn(module: Module): Generator<{ text: string; span: Span }> {
  if (isFunctor(module)) return yield* declarationsIn(module.result.body);
  for (const space of spaces)
    for (const [text, { span }] of entriesOf(module, space)) if (span) yield { text, span };
  for (const inner of [
    ...entriesOf(module, "structures").values(),
    ...entriesOf(module, "functors").values(),
  ])
    yield* declarationsIn(inner);
}
