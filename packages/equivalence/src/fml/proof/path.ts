/** One case of a proof: its unknowns, and what has been assumed of them. */
import { formula, type Assignment, type Formula } from "@knotml/dependent";
import { findAssignment, showFormula } from "@knotml/dependent/internal";
import { reject, type Doc, type Fuel } from "@knotml/source";
import { precedence, showType } from "../language/print.js";
import type { Type } from "../language/types.js";
import { showValue } from "../machine/print.js";
import type { Value } from "../machine/values.js";

/** A call that the proof does not follow. If it returns at all, it gives `result`. */
export interface Call {
  readonly callee: Value;
  readonly type: Type;
  readonly argument: Value;
  readonly result: Value;
}

/** An unknown polymorphic value at one type. That always returns. */
export interface Instance {
  readonly callee: Value;
  readonly argument: Type;
  readonly result: Value;
}

export interface Path {
  /** One without a type is a type variable. */
  readonly unknowns: readonly { readonly name: string; readonly type?: Type }[];
  readonly facts: readonly Formula[];
  /** Integers that satisfy the facts. */
  readonly model: Assignment;
  readonly instances: readonly Instance[];
  readonly calls: readonly Call[];
  /** How many of the first calls both terms have made, so that they are known to return. */
  readonly settled: number;
}

export const emptyPath: Path = {
  unknowns: [],
  facts: [],
  model: new Map(),
  instances: [],
  calls: [],
  settled: 0,
};

/** Ends an attempt at a proof that has left the fragment which the prover knows. */
export const giveUp = (): never => reject(undefined, "unproved", "no proof was found");

/** A new unknown, with a subscript that no other has. */
export function introduce(path: Path, base: string, type?: Type): [Path, name: string] {
  const digits = [...String(path.unknowns.length + 1)];
  const name = base + digits.map((digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]).join("");
  return [{ ...path, unknowns: [...path.unknowns, { name, type }] }, name];
}

/** The path with one more fact, unless that contradicts it. */
export function assume(path: Path, fact: Formula, fuel: Fuel): Path | undefined {
  const facts = [...path.facts, fact];
  const isKept = formula.evaluate(fact, path.model);
  const model = isKept ? path.model : findAssignment(formula.and(...facts), fuel);
  return model && { ...path, facts, model };
}

/** The cases of a condition that can arise. If there is only one, nothing is assumed. */
export function decide(path: Path, condition: Formula, fuel: Fuel): [Path, holds: boolean][] {
  const ifTrue = assume(path, condition, fuel);
  if (ifTrue === undefined) return [[path, false]];
  const ifFalse = assume(path, formula.not(condition), fuel);
  if (ifFalse === undefined) return [[path, true]];
  return [
    [ifTrue, true],
    [ifFalse, false],
  ];
}

/** Takes all the calls so far to have returned. */
export const settle = (path: Path): Path => ({ ...path, settled: path.calls.length });

/** Forgets the calls that may not return. */
export const settledPart = (path: Path): Path => ({
  ...path,
  calls: path.calls.slice(0, path.settled),
});

/** The context of a judgment. */
export function showPath({ unknowns, calls, facts }: Path): Doc[] {
  const showCall = ({ callee, argument, result }: Call): Doc => [
    [showValue(callee, precedence.application), " ", showValue(argument, precedence.atom)],
    [" ⇓ ", showValue(result)],
  ];
  return [
    ...unknowns.map(({ name, type }) => (type ? [name, " : ", showType(type)] : name)),
    ...calls.map(showCall),
    ...facts.map((fact) => showFormula(fact)),
  ];
}
