/** Derivations of `add` and `inc`, which are computed rather than searched for. */
import { argumentsOf, contains, type Term } from "@knotml/dependent/internal";
import { evaluate, nameOf } from "../host/executable.js";
import { bitsOf, make } from "../host/terms.js";

function deriveInc(value: bigint): Term {
  if (value === 0n) return make("incnone");
  const half = value / 2n;
  return value % 2n === 0n
    ? make("inc0", bitsOf(half))
    : make("inc1", bitsOf(half), bitsOf(half + 1n), deriveInc(half));
}

function deriveAdd(left: bigint, right: bigint): Term {
  if (left === 0n) return make("addleft", bitsOf(right));
  if (right === 0n) return make("addright", bitsOf(left));
  const [first, second] = [left / 2n, right / 2n];
  const halves = [first, second, first + second].map(bitsOf);
  const rule = `add${left % 2n}${right % 2n}`;
  if (rule !== "add11") return make(rule, ...halves, deriveAdd(first, second));
  return make(
    rule,
    ...halves,
    bitsOf(first + second + 1n),
    deriveAdd(first, second),
    deriveInc(first + second),
  );
}

function valueOf(term: Term | undefined): bigint | undefined {
  const isOpen = (part: Term): boolean => !["none", "bit0", "bit1"].includes(nameOf(part));
  return term === undefined || contains(term, isOpen) ? undefined : evaluate(term, {});
}

/** The instance of `add A B C` or `inc A B` that holds, given all its numerals but one. */
export function solveArithmetic(type: Term): { type: Term; proof: Term } | undefined {
  const values = argumentsOf(type).map(valueOf);
  const isInc = nameOf(type) === "inc";
  const [first, second, sum] = isInc ? [values[0], 1n, values[1]] : values;
  const difference = (part: bigint | undefined): bigint | undefined =>
    sum !== undefined && part !== undefined && part <= sum ? sum - part : undefined;
  const [left = difference(second), right = difference(first)] = [first, second];
  if (left === undefined || right === undefined) return undefined;
  if (isInc) return { type: make("inc", bitsOf(left), bitsOf(left + 1n)), proof: deriveInc(left) };
  return {
    type: make("add", bitsOf(left), bitsOf(right), bitsOf(left + right)),
    proof: deriveAdd(left, right),
  };
}
