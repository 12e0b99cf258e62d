/** What is said about the coverage of a match, by the settings for its kind. */
import type { Span } from "@knotml/source";
import type { Pattern } from "@knotml/syntax";
import type { Context } from "../context.js";
import { printShape } from "../errors/shapes.js";
import { nearestName } from "../errors/suggest.js";
import {
  describeInexhaustive,
  describeInexhaustiveBinding,
  describeInexhaustiveHandler,
  describeRedundant,
  describeRedundantAlternative,
  describeUncheckedMatch,
  type Misspelling,
} from "../errors/warnings.js";
import { itemAt } from "../lists.js";
import type { Shape } from "../types/shapes.js";
import { checkCoverage } from "./coverage.js";

/** MLton's names for a `val`, for a `case`, `fn` or `fun`, and for a handler. */
export type MatchKind = "Bind" | "Match" | "Raise";

export interface CoveredRule {
  readonly params: readonly Pattern[];
  readonly shapes: readonly Shape[];
}

export function warnAboutCoverage(
  { unit }: Context,
  kind: MatchKind,
  rules: readonly CoveredRule[],
  { span, functionName, mayFail }: { span: Span; functionName?: string; mayFail?: boolean },
): void {
  const ifMissing = mayFail ? "ignore" : unit.settings[`nonexhaustive${kind}`];
  const ifUnreached = unit.settings[`redundant${kind}`];
  if (ifMissing === "ignore" && ifUnreached === "ignore") return;
  const coverage = checkCoverage(
    rules.map(({ shapes }) => shapes),
    unit.settings[`nonexhaustiveExn${kind}`] === "ignore",
  );
  // A project that makes these errors relies on them, so it may not pass unchecked.
  const ifUnchecked = ifMissing === "error" || ifUnreached === "error" ? "error" : "warn";
  if (!coverage) return unit.warn(ifUnchecked, describeUncheckedMatch(span));

  if (coverage.missing) {
    const texts = coverage.missing.map((shape) =>
      printShape(shape, functionName ? "atom" : "anywhere"),
    );
    const example = [...(functionName ? [functionName] : []), ...texts].join(" ");
    unit.warn(ifMissing, describeMissingCase[kind](span, example));
  }
  for (const alternative of coverage.unreachedAlternatives)
    unit.warn(ifUnreached, describeRedundantAlternative(alternative));
  for (const index of coverage.unreached) {
    const suspect = misspeltConstructor(rules, index);
    unit.warn(ifUnreached, describeRedundant(itemAt(itemAt(rules, index).params, 0).span, suspect));
    if (suspect) return;
  }
}

const describeMissingCase = {
  Bind: describeInexhaustiveBinding,
  Match: describeInexhaustive,
  Raise: describeInexhaustiveHandler,
};

/** A variable, in a rule before `unreached`, that is spelt nearly as a constructor of its column is. */
function misspeltConstructor(
  rules: readonly CoveredRule[],
  unreached: number,
): Misspelling | undefined {
  for (const { params, shapes } of rules.slice(0, unreached)) {
    for (const [column, pattern] of params.entries()) {
      if (pattern.tag !== "Name" || shapes[column]?.tag !== "Any") continue;
      const tested = rules
        .map((rule) => rule.shapes[column])
        .find((shape) => shape?.tag === "Test");
      if (tested?.head.tag !== "Constructor") continue;
      const meant = nearestName(pattern.name.name.text, tested.head.datatype.constructors.keys());
      if (meant && pattern.name.name.text.length > 1) return { name: pattern.name.name, meant };
    }
  }
  return undefined;
}
