/** The calculus of export lists: chapter 4 of CM's manual. */
import { unreachable, type Span } from "@knotml/source";
import type { ExportSet, Guarded } from "@knotml/syntax";
import type { Preprocessor } from "./preprocessor.js";
import { keyOfSymbol, type SymbolKey } from "./symbols.js";

/** Each symbol has its place, if it is written out. */
export type ExportedSet = Map<SymbolKey, Span | undefined>;

/** The symbols of `source (…)`, `group (…)` or `library (…)`. */
export type SymbolsBy = (set: Extract<ExportSet, { tag: "Exported" }>) => Iterable<SymbolKey>;

/** What a description without an export list exports. */
export const usualExports: readonly ExportSet[] = [
  { tag: "Exported", by: "source", path: undefined, options: [] },
  { tag: "Exported", by: "group", path: undefined, options: [] },
];

export function evaluateExports(
  list: readonly Guarded<ExportSet>[],
  preprocessor: Preprocessor,
  symbolsBy: SymbolsBy,
): ExportedSet {
  function evaluate(set: ExportSet): ExportedSet {
    switch (set.tag) {
      case "Symbol":
        return new Map([[keyOfSymbol(set), set.name.span]]);
      case "Exported":
        return new Map([...symbolsBy(set)].map((key) => [key, undefined]));
      case "Union":
        return new Map([...preprocessor.select(set.parts)].flatMap((part) => [...evaluate(part)]));
      case "Difference":
      case "Intersection":
        return set.parts.map(evaluate).reduce((kept, other) => {
          return new Map(
            [...kept].filter(([key]) => other.has(key) === (set.tag === "Intersection")),
          );
        });
      default:
        return unreachable(set);
    }
  }
  return evaluate({ tag: "Union", parts: list });
}
