/** The classes of kinds that some rules ask for (thesis Figures 8.5 and 8.6). */
import type { Evaluator } from "../semantics/evaluator.js";
import type { KindValue } from "../semantics/values.js";

/** Whether `test` holds of every field of a record kind, or of the result of an arrow kind. */
function everyPart(
  evaluator: Evaluator,
  kind: Extract<KindValue, { readonly tag: "Record" | "Pi" }>,
  test: (evaluator: Evaluator, kind: KindValue) => boolean,
): boolean {
  if (kind.tag === "Pi")
    return test(evaluator, kind.result(evaluator.fresh(kind.name, kind.param)));
  const fields = kind.fields(evaluator.fresh("self", kind));
  return fields.entries().every(([, field]) => test(evaluator, field));
}

/** A transparent kind has one inhabitant. */
export function isTransparent(evaluator: Evaluator, kind: KindValue): boolean {
  if (kind.tag === "Type" || kind.tag === "Singleton") return kind.tag === "Singleton";
  return everyPart(evaluator, kind, isTransparent);
}

export function isSingletonFree(evaluator: Evaluator, kind: KindValue): boolean {
  if (kind.tag === "Type" || kind.tag === "Singleton") return kind.tag === "Type";
  if (kind.tag === "Pi" && !isSingletonFree(evaluator, kind.param)) return false;
  return everyPart(evaluator, kind, isSingletonFree);
}

/** Unrolling a μ of an expandable kind keeps every path from it well formed. */
export function isExpandable(evaluator: Evaluator, kind: KindValue): boolean {
  if (kind.tag === "Type" || kind.tag === "Singleton") return true;
  if (kind.tag === "Pi" && !isSingletonFree(evaluator, kind.param)) {
    return isTransparent(evaluator, kind);
  }
  return everyPart(evaluator, kind, isExpandable);
}
