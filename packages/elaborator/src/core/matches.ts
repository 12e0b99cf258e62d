/** Matches: the rules of `case`, `fn` and `handle`, and `fun`'s clauses. */
import type { Term } from "@knotml/modules";
import type { Span } from "@knotml/source";
import type { Expression, Pattern, Rule, TypeExpression } from "@knotml/syntax";
import { inClosure, startBranches } from "../affine/logging.js";
import { forbidAffine } from "../affine/places.js";
import { inspectorOf, watchErrors, withBindings, type Context } from "../context.js";
import { builtinException, tupleTerm, variableTerm } from "../emit/terms.js";
import type { Reason } from "../errors/mismatch.js";
import { itemAt, zip } from "../lists.js";
import type { Type } from "../types/type.js";
import { warnAboutCoverage } from "./coverage-warnings.js";
import { expectType } from "./expect.js";
import { checkExpression } from "./expressions.js";
import { PatternChecker, type CheckedPattern } from "./patterns.js";
import { elaborateType } from "./type-expressions.js";

/** A rule, with as many patterns as the match has parameters. */
export interface Case {
  readonly params: readonly Pattern[];
  readonly resultType?: TypeExpression;
  readonly body: Expression;
}

export function casesOf(rules: readonly Rule[]): Case[] {
  return rules.map(({ pattern, body }) => ({ params: [pattern], body }));
}

export interface MatchSite {
  readonly span: Span;
  readonly params: readonly Type[];
  readonly result: Type;
  /** The value being matched, if it is written beside the rules. */
  readonly scrutinee?: Span;
  /** Why the first body has the type `result`, if anything has yet said so. */
  readonly resultReason?: Reason;
  /** The name that a `fun` declares. */
  readonly functionName?: string;
  /** Set for a `case` that is the body of a rule, whose later rules may be meant for the outer match. */
  readonly isNested?: boolean;
  /** A handler need not be exhaustive. */
  readonly isHandler?: boolean;
}

interface CheckedCase {
  readonly patterns: readonly CheckedPattern[];
  readonly isUnderstood: boolean;
  readonly body: () => Term;
}

/** Builds the IL of a match on these values. `failure` is raised if no rule applies. */
export type EmitMatch = (scrutinees: readonly Term[], failure?: Term) => Term;

/** Rule 13. */
export function checkMatch(context: Context, cases: readonly Case[], site: MatchSite): EmitMatch {
  const hasFailed = watchErrors(context);
  const inBranch = startBranches(context);
  const checked = cases.map((each, index) =>
    inBranch(() => checkCase(context, each, site, cases[index - 1])),
  );
  const isPlain =
    checked.length <= 1 &&
    checked.every(({ patterns }) => patterns.every(({ shape }) => shape.tag === "Any"));
  if (!isPlain && !hasFailed() && checked.every(({ isUnderstood }) => isUnderstood)) {
    const rules = zip(cases, checked).map(([{ params }, { patterns }]) => ({
      params,
      shapes: patterns.map(({ shape }) => shape),
    }));
    warnAboutCoverage(context, site.isHandler ? "Raise" : "Match", rules, site);
  }
  return (scrutinees, failure = builtinException("Match")) => ({
    tag: "Match",
    scrutinee: scrutinees.length === 1 ? itemAt(scrutinees, 0) : tupleTerm(scrutinees),
    rules: checked.map(({ patterns, body }) => {
      const fields = patterns.map(({ emit }, index) => ({ label: `${index + 1}`, value: emit() }));
      return {
        pattern: fields.length === 1 ? itemAt(fields, 0).value : { tag: "Record", fields },
        body: body(),
      };
    }),
    failure,
    span: site.span,
  });
}

/** The match of a `fn` or a `fun`. Each argument but the last is held by a partial application. */
export function checkFunction(
  context: Context,
  cases: readonly Case[],
  site: MatchSite,
): EmitMatch {
  const [first] = cases;
  for (const [{ span }, type] of first ? zip(first.params.slice(0, -1), site.params) : [])
    forbidAffine(context, span, type, { tag: "Curried" });
  return inClosure(context, "function", site.span, () => checkMatch(context, cases, site));
}

/** Rule 14. */
function checkCase(
  context: Context,
  each: Case,
  site: MatchSite,
  previous: Case | undefined,
): CheckedCase {
  const checker = new PatternChecker(context);
  const patterns = zip(each.params, site.params).map(([pattern, type], index) =>
    checker.check(pattern, type, {
      tag: "Matched",
      span: site.scrutinee ?? previous?.params[index]?.span,
      earlier: !site.scrutinee,
      mayBelongOutside: site.isNested && previous !== undefined,
    }),
  );
  const values = checker.variables.size === 0 ? undefined : checker.entries();
  const bound = values ? withBindings(context, { values }) : context;
  inspectorOf(context)?.noteBindings({ values }, { ...each.body.span, start: 0 });
  inspectorOf(context)?.noteScope(each.body.span, bound.frame);
  const inner = each.body.tag === "Case" ? { ...bound, ruleBody: each.body } : bound;
  const { isUnderstood } = checker;
  let reason = resultReason(context, site, previous);
  if (each.resultType) {
    const { span } = each.resultType;
    const annotated = elaborateType(context, each.resultType);
    expectType(context, span, site.result, annotated, reason);
    reason = { tag: "Annotation", span };
    return { patterns, isUnderstood, body: checkExpression(inner, each.body, annotated, reason) };
  }
  return { patterns, isUnderstood, body: checkExpression(inner, each.body, site.result, reason) };
}

function resultReason(
  context: Context,
  { resultReason, functionName }: MatchSite,
  previous: Case | undefined,
): Reason {
  if (resultReason) return resultReason;
  if (previous)
    return { tag: "Earlier", what: functionName ? "clause" : "branch", span: previous.body.span };
  return { tag: "Recursive", name: functionName ?? "fn", hasFailed: watchErrors(context) };
}

/** `λx₁. … λxₙ. match (x₁, …, xₙ)`. */
export function emitFunction(
  context: Context,
  site: MatchSite,
  emitMatch: EmitMatch,
): Term & { tag: "Lambda" } {
  const { unit } = context;
  const params = site.params.map((type) => ({
    variable: unit.variable("argument"),
    type: unit.cons.type(type),
  }));
  const match = emitMatch(params.map(({ variable }) => variableTerm(variable)));
  const { span } = site;
  const body = params
    .slice(1)
    .reduceRight<Term>((inner, param) => ({ tag: "Lambda", ...param, body: inner, span }), match);
  return { tag: "Lambda", ...itemAt(params, 0), body, span };
}
