/** The judgments of TAL and its compiler, as functions on trees. */
import type { Formula } from "@knotml/dependent";
import { attempt, judge, layout, parseWith } from "@knotml/source";
import type { CheckOptions, PrintOptions, Result, Verdict } from "@knotml/source";
import { initialEnvironment, type Environment } from "./calculus.js";
import { addVariable, assume, contextOf, setRegister, type Context } from "./checker/context.js";
import * as instructions from "./checker/instructions.js";
import { resolveType } from "./checker/kinding.js";
import * as operands from "./checker/operands.js";
import { areEqual, fits } from "./checker/subsumption.js";
import type { Convention } from "./compiler/conventions.js";
import { compileFunctions } from "./compiler/generate.js";
import type { SourceFunction } from "./compiler/syntax.js";
import type { Block, Instruction, Operand, Registers, Type, Variable } from "./syntax.js";
import { notation } from "./text/notation.js";
import * as parse from "./text/parse-types.js";
import * as print from "./text/print.js";

/** The left of a judgment. Ψ and the abbreviations come from the environment. */
export interface Assumptions extends CheckOptions<Environment> {
  readonly variables?: readonly Variable[];
  readonly registers?: Registers;
  readonly facts?: readonly Formula[];
}

function decide<Output>(
  assumptions: Assumptions,
  judgment: (context: Context) => Output,
): Verdict<Output> {
  const {
    environment = initialEnvironment,
    variables = [],
    registers = new Map<string, Type>(),
    facts = [],
  } = assumptions;
  return judge((recorder) => {
    const bound = variables.reduce(
      (sum, each) => addVariable(sum, each, each.name).context,
      contextOf(environment, recorder),
    );
    const typed = [...registers].reduce(
      (sum, [name, type]) => setRegister(sum, name, resolveType(bound, type)),
      bound,
    );
    return judgment(facts.reduce(assume, typed));
  }, assumptions);
}

/** Ψ; Γ ⊢ v : τ */
export const typeOfOperand = (operand: Operand, assumptions: Assumptions = {}): Verdict<Type> =>
  decide(assumptions, (context) => operands.typeOfOperand(context, operand));

/** Ψ ⊢ ι : Γ₁ → Γ₂. Gives Γ₂. */
export const checkInstruction = (
  instruction: Instruction,
  assumptions: Assumptions = {},
): Verdict<Registers> =>
  decide(assumptions, (context) => instructions.checkInstruction(context, instruction).registers);

/** Ψ; Γ ⊢ v : code(Γ). Gives what each variable of v's type is instantiated with. */
export const instantiationAt = (
  destination: Operand,
  assumptions: Assumptions = {},
): Verdict<Map<string, Type>> =>
  decide(assumptions, (context) => new Map(instructions.checkJump(context, destination).arguments));

/** τ₁ = τ₂ */
export const equivalent = (
  left: Type,
  right: Type,
  assumptions: Assumptions = {},
): Verdict<boolean> =>
  decide(assumptions, (context) =>
    areEqual(context, resolveType(context, left), resolveType(context, right)),
  );

/** Whether a value of one type may stand for the other at a jump. */
export const subsumes = (
  found: Type,
  wanted: Type,
  assumptions: Assumptions = {},
): Verdict<boolean> =>
  decide(assumptions, (context) =>
    fits(context, resolveType(context, found), resolveType(context, wanted)),
  );

/** Checks functions of the source language, and compiles them. */
export const compile = (
  functions: readonly SourceFunction[],
  convention: Convention = "register",
): Result<readonly Block[]> => attempt(() => compileFunctions(functions, convention).blocks);

export const parseType = (text: string): Result<Type> => parseWith(text, notation, parse.parseType);

export const printType = (type: Type, options?: PrintOptions): string =>
  layout(print.printType(type), options, notation);
