/** The states S; U; C of the solver of Figure 10-11. None is ever changed, so all can be shown. */
import type { Constraint, Scheme } from "../../syntax/constraints.js";
import { variablesIn, type Structure, type Type } from "../../syntax/types.js";

/** T₁ = … = Tₙ, in no particular order (Definition 10.6.1). */
export type MultiEquation = readonly Type[];

/** There is no frame for `∃`: its variables join the nearest `let` frame at once. */
export type Frame =
  /** [] ∧ C */
  | { readonly tag: "And"; readonly next: Constraint }
  /** let x : ∀X̄[[]].T in C */
  | LetFrame
  /** let x : ∀X̄[U].X in [] */
  | { readonly tag: "Environment"; readonly name: string; readonly scheme: Scheme };

export interface LetFrame {
  readonly tag: "Let";
  readonly name: string;
  /** The young variables, if this is the innermost frame. */
  readonly variables: readonly string[];
  readonly type: Type;
  readonly next: Constraint;
}

/** No two binders in a state bind the same name, so no rule can capture a variable. */
export interface SolverState {
  /** S, from the outside in. */
  readonly stack: readonly Frame[];
  /** U */
  readonly equations: readonly MultiEquation[];
  /** C */
  readonly goal: Constraint;
}

/** A rule that applies. Its result is worked out only if it is chosen. */
export interface Move<Result> {
  readonly rule: string;
  apply(): Result | false;
}

export const variablesOf = (equation: MultiEquation): string[] =>
  equation.flatMap((member) => (member.tag === "Variable" ? [member.name] : []));

export const structuresOf = (equation: MultiEquation): Structure[] =>
  equation.filter((member) => member.tag === "Structure");

/** ftv(ε), with repeats. */
export const namesIn = (members: readonly Type[]): string[] =>
  members.flatMap(variablesIn).map(({ name }) => name);

/** S-Ex-1 to S-Ex-4: floats `∃variables` up to the nearest `let` frame, or out of the stack. */
export function bindIn(stack: readonly Frame[], variables: readonly string[]): readonly Frame[] {
  const index = stack.findLastIndex(({ tag }) => tag === "Let");
  const frame = stack[index];
  if (frame?.tag !== "Let" || variables.length === 0) return stack;
  return stack.with(index, { ...frame, variables: [...frame.variables, ...variables] });
}

/** The rank of each variable that a `let` frame binds. All others have rank 0. */
export function ranksIn(stack: readonly Frame[]): Map<string, number> {
  const frames = stack.filter((frame) => frame.tag === "Let");
  return new Map(
    frames.flatMap(({ variables }, index) => variables.map((name) => [name, index + 1] as const)),
  );
}
