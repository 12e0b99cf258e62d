/**
 * Source types as types of TAL. A calling convention is nothing but the type that a function gets.
 * In both, the arguments are on the stack, the first on top; the callee pops them, and puts its
 * result in `r1`. The return address is in `r4` (section 4.5) or above them (Exercise 4.5.1).
 */
import { formula } from "@knotml/dependent";
import type { Fuel } from "@knotml/source";
import { int, pointer } from "../checker/types.js";
import type { Type, Variable } from "../syntax.js";
import type { SourceType } from "./syntax.js";

export type Convention = "register" | "stack";

export const variable = (name: string): Type => ({ tag: "Name", name });

export function quantified(form: "∀" | "∃", variables: readonly Variable[], body: Type): Type {
  return variables.reduceRight<Type>(
    (inner, each) => ({
      tag: "Binder",
      form,
      variable: each,
      condition: formula.true,
      body: inner,
    }),
    body,
  );
}

/** The rest of the stack, which a function cannot touch. Source variables get a prime, so differ. */
export const rest = "s";

export const typeVariable = (name: string): string => `${name}'`;

/** Code that wants these words on the stack, above the rest, and these other registers. */
export function codeType(
  frame: readonly Type[],
  registers: Readonly<Record<string, Type>> = {},
): Type {
  const sp = pointer(true, [...frame, variable(rest)]);
  return {
    tag: "Code",
    registers: new Map(Object.entries({ ...registers, sp })),
    condition: formula.true,
  };
}

export const returnAddress = (result: Type): Type => codeType([], { r1: result });

export function overStack(typeParameters: readonly string[], code: Type): Type {
  const variables = typeParameters.map((name): Variable => ({
    name: typeVariable(name),
    kind: "word",
  }));
  return quantified("∀", [...variables, { name: rest, kind: "seq" }], code);
}

export function entryType(convention: Convention, parameters: readonly Type[], result: Type): Type {
  const address = returnAddress(result);
  return convention === "register"
    ? codeType(parameters, { r4: address })
    : codeType([address, ...parameters]);
}

/** A closure is a pair of code and its environment, whose type is hidden (section 4.6). */
export function translate(convention: Convention, type: SourceType, fuel: Fuel): Type {
  const inPart = (part: SourceType): Type => translate(convention, part, fuel);
  fuel.spend();
  if (type.tag === "Int") return int;
  if (type.tag === "Variable") return variable(typeVariable(type.name));
  if (type.tag === "Tuple") return pointer(false, type.fields.map(inPart));
  const environment = type.isClosure ? [variable("e")] : [];
  const code = overStack(
    [],
    entryType(convention, [...environment, ...type.parameters.map(inPart)], inPart(type.result)),
  );
  return type.isClosure
    ? quantified("∃", [{ name: "e", kind: "word" }], pointer(false, [code, ...environment]))
    : code;
}
