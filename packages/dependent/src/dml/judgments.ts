/** The judgments of Dependent ML as functions on trees, and those trees to and from text. */
import { holds, judge, layout, parseWith } from "@knotml/source";
import type { CheckOptions, PrintOptions, Result, Verdict } from "@knotml/source";
import { close, contextOf, type Context } from "./context.js";
import { initialEnvironment, type Environment } from "./declarations.js";
import { bindIndex, resolveType } from "./kinding.js";
import * as parse from "./parse.js";
import * as print from "./print.js";
import { subsume } from "./subsumption.js";
import type { IndexBinding, Term, Type } from "./syntax.js";
import * as typing from "./typing.js";

export interface Options extends CheckOptions<Environment> {
  /** The index variables of Γ, with their sorts. */
  readonly indices?: readonly IndexBinding[];
}

function decide<Output>(
  options: Options,
  subject: Term | Type,
  judgment: (context: Context) => Output,
): Verdict<Output> {
  const { environment = initialEnvironment, indices = [] } = options;
  return judge(
    (recorder) =>
      judgment(
        indices.reduce(
          (sum, each) => bindIndex(sum, each, undefined).context,
          contextOf(environment, recorder),
        ),
      ),
    options,
    subject.span,
  );
}

/** Γ ⊢ t ⇒ T */
export function synthesize(term: Term, options: Options = {}): Verdict<Type> {
  return decide(options, term, (context) => close(context, typing.synthesize(context, term)));
}

/** Γ ⊢ t ⇐ T. Gives the term with its indices erased. */
export function checkAgainst(term: Term, type: Type, options: Options = {}): Verdict<Term> {
  return decide(options, term, (context) =>
    typing.check(context, term, resolveType(context, type)),
  );
}

/** Γ ⊢ T :: ∗. Gives the type with its abbreviations expanded. */
export function checkWellFormed(type: Type, options: Options = {}): Verdict<Type> {
  return decide(options, type, (context) => resolveType(context, type));
}

function fits(context: Context, found: Type, expected: Type): boolean {
  const source = { span: found.span, describe: () => "to compare the types" };
  return holds(
    () => subsume(context, found, expected, source),
    "type-mismatch",
    "constraint-fails",
  );
}

/** Γ ⊢ S ≤ T */
export function subsumes(found: Type, expected: Type, options: Options = {}): Verdict<boolean> {
  return decide(options, found, (context) =>
    fits(context, resolveType(context, found), resolveType(context, expected)),
  );
}

/** Γ ⊢ S ≡ T: each may stand for the other. */
export function equivalent(left: Type, right: Type, options: Options = {}): Verdict<boolean> {
  return decide(options, left, (context) => {
    const [first, second] = [resolveType(context, left), resolveType(context, right)];
    return fits(context, first, second) && fits(context, second, first);
  });
}

export const parseTerm = (text: string): Result<Term> =>
  parseWith(text, parse.notation, parse.parseTerm);
export const parseType = (text: string): Result<Type> =>
  parseWith(text, parse.notation, parse.parseType);

export const printTerm = (term: Term, options?: PrintOptions): string =>
  layout(print.printTerm(term), options, parse.notation);
export const printType = (type: Type, options?: PrintOptions): string =>
  layout(print.printType(type), options, parse.notation);
