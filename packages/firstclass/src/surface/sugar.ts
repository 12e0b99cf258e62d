/** The sugar for parameters (Figures 7.2 and 7.3). */
import type { Span } from "@knotml/source";
import type { Definition, Effect, Expression, Type } from "./syntax.js";

/** `(x : T)`, or `'x` if it has no domain. */
export interface Parameter {
  readonly name: string;
  readonly domain?: Type;
  readonly span: Span;
}

/** `fun P̄ ⇒ E` */
export function curry(parameters: readonly Parameter[], result: Expression): Expression {
  return parameters.reduceRight<Expression>((body, { name: parameter, domain, span: start }) => {
    const span = { ...start, end: body.span?.end ?? start.end };
    if (domain === undefined) return { tag: "Implicit", parameter, body, span };
    return { tag: "Function", parameter, domain, body, span };
  }, result);
}

/** `P̄ ⇒ T`. The last arrow has the effect `last`. */
export function curryType(
  parameters: readonly Parameter[],
  result: Type,
  last: Effect = "pure",
): Type {
  return parameters.reduceRight<Type>((codomain, { name: parameter, domain, span }, index) => {
    if (domain === undefined) return { tag: "Implicit", parameter, codomain, span };
    const effect = index === parameters.length - 1 ? last : "pure";
    return { tag: "Function", parameter, domain, effect, codomain, span };
  }, result);
}

/** `x P̄ : T = E` is `x : P̄ → T = fun x̄ ⇒ E`, so that its own body knows its type. */
export function annotatedFunction(
  parameters: readonly Parameter[],
  result: Type,
  body: Expression,
): Pick<Definition, "type" | "value"> {
  const bare = parameters.map((parameter): Parameter => ({
    ...parameter,
    domain: parameter.domain && { tag: "Hole", span: parameter.span },
  }));
  return { type: curryType(parameters, result, "impure"), value: curry(bare, body) };
}
