/** The judgments of chapter 1, as functions on trees. */
import {
  attempt,
  Fuel,
  judge,
  layout,
  parseWith,
  type JudgmentOptions,
  type PrintOptions,
  type Result,
  type Verdict,
} from "@knotml/source";
import { bindTypeVariable, resolveType } from "./context.js";
import { notation } from "./notation.js";
import { parseType } from "./parse-types.js";
import { parseTerm } from "./parse.js";
import { printTerm, printType } from "./print.js";
import { emptyContext } from "./state-typing.js";
import type { Term, Type } from "./syntax.js";
import { areEqual } from "./types.js";
import { synthesize } from "./typing.js";
import type { Binding } from "./usage.js";

export interface LinearOptions extends JudgmentOptions {
  /** Δ: the pretype variables and the qualifier variables. */
  readonly typeVariables?: readonly string[];
  /** Γin, oldest first: that is the order of the stack. */
  readonly variables?: ReadonlyMap<string, Type>;
}

export interface LinearTyping {
  readonly type: Type;
  /** The variables of Γout. */
  readonly remaining: readonly string[];
}

/** Γin ⊢ t : T; Γout (Figure 1-6). */
export function checkLinear(term: Term, options: LinearOptions = {}): Verdict<LinearTyping> {
  return judge(
    (recorder) => {
      let context = { ...emptyContext(new Map()), recorder };
      for (const name of options.typeVariables ?? []) [context] = bindTypeVariable(context, name);
      const variables = new Map<string, Binding>();
      for (const [name, type] of options.variables ?? []) {
        const binding = { name, type: resolveType(context, type), depth: 0, copies: 1 };
        variables.set(name, binding);
        context.usage.push(binding);
      }
      const type = synthesize({ ...context, variables }, term);
      const remains = (binding: Binding): boolean =>
        binding.type.qualifier === "un" || context.usage.holds(binding);
      return { type, remaining: [...variables.values()].filter(remains).map(({ name }) => name) };
    },
    options,
    term.span,
  );
}

/** Whether two types differ only in the names of their bound variables. */
export function equalLinearTypes(
  left: Type,
  right: Type,
  typeVariables: readonly string[] = [],
): Result<boolean> {
  return attempt(() => {
    let context = emptyContext(new Map());
    for (const name of typeVariables) [context] = bindTypeVariable(context, name);
    return areEqual(resolveType(context, left), resolveType(context, right), new Fuel());
  });
}

export const parseLinearTerm = (text: string): Result<Term> => parseWith(text, notation, parseTerm);
export const parseLinearType = (text: string): Result<Type> => parseWith(text, notation, parseType);

export const printLinearTerm = (term: Term, options?: PrintOptions): string =>
  layout(printTerm(term), options, notation);
export const printLinearType = (type: Type, options?: PrintOptions): string =>
  layout(printType(type), options, notation);
