/** One case of a proof: its unknowns, and what has been assumed of them. */
import { formula, type Assignment, type Formula } from "@knotml/dependent";
import { findAssignment, showFormula } from "@knotml/dependent/internal";
import { inline, reject, type Doc, type Fuel } from "@knotml/source";
import { precedence, showType } from "../language/print.js";
import type { Type } from "../language/types.js";
import { showValue, withStars } from "../machine/print.js";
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

/** A list, newest first. An unknown without a type is a type variable. */
interface Unknowns {
  readonly name: string;
  readonly type: Type | undefined;
  readonly count: number;
  readonly older: Unknowns | undefined;
}

export interface Path {
  readonly unknowns: Unknowns | undefined;
  readonly facts: readonly Formula[];
  /** Integers that satisfy the facts. */
  readonly model: Assignment;
  readonly instances: readonly Instance[];
  readonly calls: readonly Call[];
  /** How many of the first calls both terms have made, so that they are known to return. */
  readonly settled: number;
}

export const emptyPath: Path = {
  unknowns: undefined,
  facts: [],
  model: new Map(),
  instances: [],
  calls: [],
  settled: 0,
};

/** Ends an attempt at a proof that has left the fragment which the prover knows. */
export const giveUp = (): never => reject(undefined, "unproved", "no proof was found");

/** A new unknown, with a number that no other has. */
export function introduce(path: Path, base: string, type?: Type): [Path, name: string] {
  const count = (path.unknowns?.count ?? 0) + 1;
  const name = `${base}${count}`;
  return [{ ...path, unknowns: { name, type, count, older: path.unknowns } }, name];
}

/** The unknowns, oldest first. */
export function unknownsOf(path: Path): Unknowns[] {
  const found: Unknowns[] = [];
  for (let next = path.unknowns; next !== undefined; next = next.older) found.push(next);
  return found.reverse();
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
export function showPath(path: Path): Doc[] {
  const showCall = ({ callee, argument, result }: Call): Doc => [
    [showValue(callee, precedence.application), " ", showValue(argument, precedence.atom)],
    [" ⇓ ", showValue(result)],
  ];
  return [
    ...unknownsOf(path).map(({ name, type }) => (type ? [name, " : ", showType(type)] : name)),
    ...path.calls.map(showCall),
    ...path.facts.map((fact) => withStars(inline(showFormula(fact)))),
  ];
}
