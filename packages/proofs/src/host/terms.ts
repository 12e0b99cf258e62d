/** Builds and takes apart the terms of the logic. */
import {
  apply,
  applyAll,
  argumentsOf,
  Holds,
  mapParts,
  type Term,
} from "@knotml/dependent/internal";
import { nameOf } from "./executable.js";
import { logical } from "./policy.js";

export const make = (name: string, ...args: readonly Term[]): Term => applyAll(logical(name), args);

export const bitsOf = (value: bigint): Term =>
  value === 0n ? make("none") : make(`bit${value % 2n}`, bitsOf(value / 2n));

export const numeralOf = (value: bigint): Term =>
  value < 0n ? make("minus", numeralOf(0n), numeralOf(-value)) : make("lit", bitsOf(value));

export const proofsOf = (formula: Term): Term => apply(logical("pf"), formula);

/** σ e */
export function substituteRegisters(
  term: Term,
  valueOf: (register: string) => Term | undefined,
): Term {
  if (term.tag === "Local") return valueOf(term.name) ?? term;
  return (term.holds & Holds.local) === 0
    ? term
    : mapParts(term, (part) => substituteRegisters(part, valueOf));
}

/** The parts of a conjunction, without those that are `true`. */
export function conjunctsOf(formula: Term): Term[] {
  const [found, pending]: [Term[], Term[]] = [[], [formula]];
  for (let next; (next = pending.pop());) {
    if (nameOf(next) === "and") pending.push(...argumentsOf(next).reverse());
    else if (nameOf(next) !== "true") found.push(next);
  }
  return found;
}

/** What holds where a test has failed. A comparison is turned round, as in Figure 5-7. */
export function negate(test: Term): Term {
  const args = argumentsOf(test);
  switch (nameOf(test)) {
    case "eq":
      return make("neq", ...args);
    case "neq":
      return make("eq", ...args);
    case "le":
      return make("lt", ...args.reverse());
    case "lt":
      return make("le", ...args.reverse());
    case "or":
      return make("and", ...args.map(negate));
    case "not":
      return args[0] ?? test;
    default:
      return make("not", test);
  }
}
