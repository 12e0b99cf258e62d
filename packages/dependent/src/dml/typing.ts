/**
 * Bidirectional typing (Exercise 2.8.2). Each judgment also gives its term with the indices erased.
 * Synthesis may add to the context: it opens the sums that the term's parts return.
 */
import { inline, reject, unreachable } from "@knotml/source";
import { formula } from "../integers/formula.js";
import { linear, type Linear } from "../integers/linear.js";
import { checkBranches, type Arm } from "./branches.js";
import { synthesizeCall } from "./calls.js";
import { bindVariable, close, demand, detailsOf, enter, freshIndex, open } from "./context.js";
import type { Context, Opened, Source } from "./context.js";
import { bindIndex, membership, resolveIndex, resolveType } from "./kinding.js";
import { resultOf } from "./primitives.js";
import { printTerm, printType, quoteType } from "./print.js";
import { subsume } from "./subsumption.js";
import type { Form, Pattern, Quantified, Term, Type } from "./syntax.js";
import { arrow, family, instantiate } from "./types.js";

export interface Synthesized extends Opened {
  readonly erased: Term;
}

const rules: Readonly<Record<Term["tag"], string>> = {
  Variable: "DML-T-Var",
  Integer: "DML-T-Int",
  Unit: "DML-T-Unit",
  Lambda: "DML-T-Abs",
  IndexLambda: "DML-I-Abs",
  Apply: "DML-T-App",
  Operate: "DML-T-Op",
  Pair: "DML-T-Pair",
  IndexPair: "DML-I-Pair",
  Let: "DML-T-Let",
  If: "DML-T-If",
  Match: "Match",
  Ascribe: "DML-T-Ascribe",
};

export const quoteTerm = (term: Term): string => `\`${inline(printTerm(term), 60)}\``;

export const toHaveType = (term: Term, type: Type): Source => ({
  span: term.span,
  describe: () => `for ${quoteTerm(term)} to have type ${quoteType(type)}`,
});

/** `λx : s. t` binds an index if `s` is a sort. */
function disambiguate(context: Context, term: Term): Term {
  if (term.tag !== "Lambda" || term.domain?.tag !== "Family") return term;
  const { name, indices } = term.domain;
  if (indices.length > 0 || !context.sorts.has(name)) return term;
  return {
    tag: "IndexLambda",
    variable: term.variable,
    sort: { tag: "Named", name },
    body: term.body,
    span: term.span,
  };
}

/** Γ ⊢ t ⇒ T. The `hint` only helps to infer indices. */
export function synthesize(context: Context, written: Term, hint?: Type): Synthesized {
  const { recorder, fuel } = context.work;
  const term = disambiguate(context, written);
  fuel.spend();
  recorder?.open([printTerm(term), " ⇒ ?"], rules[term.tag], detailsOf(context));
  const result = synthesizeByForm(context, term, hint);
  recorder?.close([printTerm(term), " ⇒ ", printType(result.type)]);
  return result;
}

function synthesizeByForm(context: Context, term: Term, hint: Type | undefined): Synthesized {
  switch (term.tag) {
    case "Variable":
    case "Apply":
      return synthesizeCall(context, term, hint);
    case "Integer":
      return { context, type: family("Int", linear.constant(term.value)), erased: term };
    case "Unit":
      return { context, type: family("unit"), erased: term };
    case "Lambda": {
      const domain = resolveType(
        context,
        term.domain ?? needsType(term, `\`λ${term.variable} : T. …\``),
      );
      const body = synthesize(bindVariable(context, term.variable, domain), term.body);
      return {
        context,
        type: arrow(domain, close(context, body)),
        erased: erasedLambda(term, body.erased),
      };
    }
    case "IndexLambda": {
      requireValue(context, term.body);
      const bound = bindIndex(context, term, term.span);
      const body = synthesize(bound.context, term.body);
      return { context, type: bound.around("Pi", close(bound.context, body)), erased: body.erased };
    }
    case "Operate":
      return synthesizeOperation(context, term);
    case "Pair": {
      const first = synthesize(context, term.first);
      const second = synthesize(first.context, term.second);
      const type: Type = { tag: "Product", first: first.type, second: second.type };
      return {
        context: second.context,
        type,
        erased: { ...term, first: first.erased, second: second.erased },
      };
    }
    case "IndexPair":
      return needsType(term, "`([i], t : Σx : I. T)`");
    case "Let": {
      const { inner, rebuild } = enterLet(context, term);
      const body = synthesize(inner, term.body);
      const { assumptions, taken } = body.context;
      return {
        context: { ...context, assumptions, taken },
        type: body.type,
        erased: rebuild(body.erased),
      };
    }
    case "If":
    case "Match":
      return synthesizeBranches(context, term);
    case "Ascribe": {
      const type = resolveType(context, term.type);
      return { context, type, erased: check(context, term.term, type) };
    }
    default:
      return unreachable(term);
  }
}

function needsType(term: Term, example: string): never {
  return reject(term.span, "cannot-infer", "the type of this term cannot be inferred", {
    help: `Give it one, as in ${example}.`,
  });
}

const erasedLambda = ({ variable, span }: Form<"Lambda">, body: Term): Term => ({
  tag: "Lambda",
  variable,
  body,
  span,
});

/** Synthesizes a member of a built-in family, and gives its index. */
export function synthesizeIndex(
  outer: Context,
  term: Term,
  name: "Int" | "Bool",
): Synthesized & { index: Linear } {
  const result = synthesize(outer, term);
  const { context, type } = open(result.context, result.type);
  const index = type.tag === "Family" && type.name === name ? type.indices[0] : undefined;
  if (index !== undefined) return { context, type, erased: result.erased, index };
  return reject(
    term.span,
    "type-mismatch",
    `this has type ${quoteType(type)}, but \`${name}\` is expected`,
  );
}

function synthesizeOperation(outer: Context, term: Form<"Operate">): Synthesized {
  const left = synthesizeIndex(outer, term.left, "Int");
  const { context, index, erased } = synthesizeIndex(left.context, term.right, "Int");
  if (term.operator === "div" || term.operator === "mod") {
    demand(context, formula.compare(index, "≠", linear.constant(0)), {
      span: term.right.span,
      describe: () => `to divide by ${quoteTerm(term.right)}`,
    });
  }
  const type = resultOf(term.operator, left.index, index, freshIndex(context, "k"));
  return { context, type, erased: { ...term, left: left.erased, right: erased } };
}

/** With no type from outside, the branches get the type of the first, with its indices forgotten. */
function synthesizeBranches(outer: Context, term: Form<"If" | "Match">): Synthesized {
  let type: Type | undefined;
  const forget = (known: Type): Type => {
    if (known.tag === "Family") return outer.families.get(known.name)?.whole ?? known;
    if (known.tag === "Sigma") return forget(known.body);
    if (known.tag === "Product")
      return { ...known, first: forget(known.first), second: forget(known.second) };
    return needsType(term, "`(if … : T)`");
  };
  const arm: Arm = (context, body) => {
    if (type !== undefined) return check(context, body, type);
    const first = synthesize(context, body);
    type = forget(first.type);
    subsume(first.context, first.type, type, toHaveType(body, type));
    return first.erased;
  };
  const erased = checkBranches(outer, term, arm);
  return { context: outer, type: type ?? needsType(term, "`(match … : T)`"), erased };
}

/** Γ ⊢ t ⇐ T */
export function check(context: Context, written: Term, expected: Type): Term {
  const { recorder, fuel } = context.work;
  const term = disambiguate(context, written);
  fuel.spend();
  recorder?.open(
    [printTerm(term), " ⇐ ", printType(expected)],
    rules[term.tag],
    detailsOf(context),
  );
  const erased = checkByForm(context, term, expected) ?? checkBySynthesis(context, term, expected);
  recorder?.close();
  return erased;
}

function checkByForm(context: Context, term: Term, expected: Type): Term | undefined {
  if (term.tag === "If" || term.tag === "Match") {
    return checkBranches(context, term, (inner, body) => check(inner, body, expected));
  }
  if (term.tag === "Let") {
    const { inner, rebuild } = enterLet(context, term);
    return rebuild(check(inner, term.body, expected));
  }
  if (term.tag === "IndexLambda" && expected.tag === "Pi")
    return checkIndexLambda(context, term, expected);
  if (term.tag === "Lambda" && expected.tag === "Pi") {
    context.work.recorder?.rule("DML-I-Abs");
    const isVisible = !context.indices.has(expected.variable);
    const inner = enter(context, expected, isVisible ? expected.variable : undefined);
    return check(inner.context, term, inner.type);
  }
  if (term.tag === "Lambda" && expected.tag === "Arrow") {
    const argument = open(context, expected.domain, term.variable);
    if (term.domain !== undefined) {
      const describe = (): string => `for \`${term.variable}\` to have the type that it is given`;
      subsume(argument.context, argument.type, resolveType(context, term.domain), {
        span: term.domain.span,
        describe,
      });
    }
    return erasedLambda(
      term,
      check(
        bindVariable(argument.context, term.variable, argument.type),
        term.body,
        expected.codomain,
      ),
    );
  }
  if (term.tag === "IndexPair" && expected.tag === "Sigma") {
    const { condition, body } = instantiate(
      expected,
      resolveIndex(context, term.index, term.span),
      context.work.fuel,
    );
    demand(context, condition, toHaveType(term, expected));
    return check(context, term.second, body);
  }
  if (term.tag === "Pair" && expected.tag === "Product") {
    return {
      ...term,
      first: check(context, term.first, expected.first),
      second: check(context, term.second, expected.second),
    };
  }
  const wrongForm =
    term.tag === "IndexPair"
      ? "a pair with an index"
      : term.tag === "Lambda" && !term.domain
        ? "a function"
        : undefined;
  return (
    wrongForm &&
    reject(
      term.span,
      "type-mismatch",
      `this is ${wrongForm}, but ${quoteType(expected)} is expected`,
    )
  );
}

function checkBySynthesis(outer: Context, term: Term, expected: Type): Term {
  outer.work.recorder?.rule("DML-T-Sub");
  const { context, type, erased } = synthesize(outer, term, expected);
  subsume(context, type, expected, toHaveType(term, expected));
  return erased;
}

function checkIndexLambda(outer: Context, term: Form<"IndexLambda">, expected: Quantified): Term {
  requireValue(outer, term.body);
  const { context, type, index } = enter(outer, expected, term.variable);
  const describe = (): string => `for \`${term.variable}\` to be in the sort that it is given`;
  demand(context, membership(outer, term.sort, index, term.span), { span: term.span, describe });
  return check(context, term.body, type);
}

/** An erased index abstraction runs its body at once, when what its sort says may not be true. */
function requireValue(context: Context, body: Term): void {
  const isValue = (term: Term): boolean => {
    if (term.tag === "Ascribe") return isValue(term.term);
    if (term.tag === "IndexPair") return isValue(term.second);
    if (term.tag === "Pair") return isValue(term.first) && isValue(term.second);
    if (term.tag !== "Apply")
      return ["Variable", "Integer", "Unit", "Lambda", "IndexLambda"].includes(term.tag);
    const terms = term.arguments.flatMap((each) => (each.tag === "Index" ? [] : [each]));
    const { callee } = term;
    const type = callee.tag === "Variable" ? context.constructors.get(callee.name) : undefined;
    const isConstructor =
      callee.tag === "Variable" &&
      type !== undefined &&
      type === context.variables.get(callee.name);
    return (isConstructor || terms.length === 0) && [callee, ...terms].every(isValue);
  };
  if (isValue(body)) return;
  reject(body.span, "not-a-value", "the body of an index abstraction must be a value", {
    note: "Indices are erased, so the body would run before any index was given.",
  });
}

/** DML-I-Proj and its kin. A bound index cannot escape, as only this body can name it. */
function enterLet(
  outer: Context,
  term: Form<"Let">,
): { inner: Context; rebuild(body: Term): Term } {
  const bound = synthesize(outer, term.bound);
  const bind = (context: Context, pattern: Pattern, type: Type): Context => {
    if (pattern.tag === "Variable") return bindVariable(context, pattern.name, type);
    if (type.tag === "Sigma") {
      const inner = enter(context, type, pattern.tag === "IndexPair" ? pattern.index : undefined);
      return bind(
        inner.context,
        pattern.tag === "IndexPair" ? pattern.second : pattern,
        inner.type,
      );
    }
    if (pattern.tag === "Pair" && type.tag === "Product") {
      return bind(bind(context, pattern.first, type.first), pattern.second, type.second);
    }
    const wanted = pattern.tag === "Pair" ? "a pair" : "a pair with an index";
    return reject(
      term.bound.span,
      "type-mismatch",
      `the pattern takes apart ${wanted}, but meets ${quoteType(type)}`,
    );
  };
  if (term.pattern.tag === "IndexPair") outer.work.recorder?.rule("DML-I-Proj");
  return {
    inner: bind(bound.context, term.pattern, bound.type),
    rebuild: (body) => ({
      ...term,
      pattern: erasePattern(term.pattern),
      bound: bound.erased,
      body,
    }),
  };
}

function erasePattern(pattern: Pattern): Pattern {
  if (pattern.tag === "Variable") return pattern;
  const second = erasePattern(pattern.second);
  return pattern.tag === "Pair"
    ? { tag: "Pair", first: erasePattern(pattern.first), second }
    : second;
}
