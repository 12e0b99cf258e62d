/** The judgments of chapter 3, as functions on trees. */
import {
  attempt,
  Fuel,
  judge,
  layout,
  parseWith,
  reject,
  type JudgmentOptions,
  type PrintOptions,
  type Recorder,
  type Result,
  type Verdict,
} from "@knotml/source";
import { findExplicit } from "./annotations.js";
import { areEqual, bindTerm, emptyContext, resolveType } from "./context.js";
import { annotate } from "./inference/infer.js";
import { SimpleTyping } from "./inference/simple-typing.js";
import { notation, parseType } from "./parse-types.js";
import { parseTerm } from "./parse.js";
import { printTerm, printType } from "./print.js";
import { freeInType, freeVariables, settle } from "./substitute.js";
import { deadPlace, type Term, type Type } from "./syntax.js";
import { synthesize, type Typing } from "./typing.js";

export interface RegionOptions extends JudgmentOptions {
  /** Γ: the types of the term's free variables. */
  readonly variables?: ReadonlyMap<string, Type>;
}

export function synthesizeProgram(
  term: Term,
  recorder: Recorder | undefined,
  variables: ReadonlyMap<string, Type> = new Map(),
): Typing {
  const globals = [...variables.values()].flatMap((type) => [...freeInType(type)]);
  let context = emptyContext([...freeVariables(term), ...globals], recorder);
  for (const [variable, type] of variables) {
    context = bindTerm(context, variable, resolveType(context, type));
  }
  const typing = synthesize(context, term);
  if (!typing.effect.includes(deadPlace)) return typing;
  return reject(term.span, "dead-region", "this may use a region that has been freed");
}

/** Γ ⊢ t :φ T in RTL, with the least φ. The free region variables are global regions. */
export function checkRegions(term: Term, options: RegionOptions = {}): Verdict<Typing> {
  return judge(
    (recorder) => synthesizeProgram(settle(term), recorder, options.variables),
    options,
    term.span,
  );
}

/** ⊢ t :φ T in a tagged language (Figures 3-2, 3-4 and 3-5). Only `etl` has effects. */
export function checkTagged(
  system: "tl" | "stl" | "etl",
  term: Term,
  options?: JudgmentOptions,
): Verdict<Typing> {
  return judge(
    (recorder) => new SimpleTyping(system, new Fuel(), recorder).check(term),
    options,
    term.span,
  );
}

/** The RTL program that region inference makes of a program with some annotations, or none. */
export function inferRegions(term: Term, { boxIntegers = true } = {}): Result<Term> {
  return attempt(() => {
    const explicit = findExplicit(term);
    if (explicit === undefined) return annotate(term, boxIntegers, new Fuel()).program;
    return reject(explicit.span, "wrong-system", "inference cannot start from this annotation");
  }, term.span);
}

/** Whether two types differ only in the names of their bound variables. */
export function equalRegionTypes(left: Type, right: Type): Result<boolean> {
  return attempt(() => areEqual(left, right, new Fuel()));
}

export const parseRegionTerm = (text: string): Result<Term> => parseWith(text, notation, parseTerm);
export const parseRegionType = (text: string): Result<Type> => parseWith(text, notation, parseType);

export const printRegionTerm = (term: Term, options?: PrintOptions): string =>
  layout(printTerm(term), options, notation);
export const printRegionType = (type: Type, options?: PrintOptions): string =>
  layout(printType(type), options, notation);
