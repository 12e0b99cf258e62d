/** The words and tests that an instruction may compute, with their meaning on unbounded integers. */
import { argumentsOf, floorDivide, headOf, type Term } from "@knotml/dependent/internal";
import { reject, type Span } from "@knotml/source";

/** The name of the constant at the head of a term, or the empty string. */
export function nameOf(term: Term): string {
  const head = headOf(term);
  return head.tag === "Constant" ? head.declaration.name : "";
}

const truth = (holds: boolean): bigint => (holds ? 1n : 0n);

/** A test is 1 or 0. */
const operations = new Map<string, (left: bigint, right: bigint) => bigint>([
  ["none", () => 0n],
  ["bit0", (higher) => 2n * higher],
  ["bit1", (higher) => 2n * higher + 1n],
  ["lit", (value) => value],
  ["plus", (left, right) => left + right],
  ["minus", (left, right) => left - right],
  ["times", (left, right) => left * right],
  ["quotient", (left, right) => (right === 0n ? 0n : floorDivide(left, right))],
  ["true", () => 1n],
  ["false", () => 0n],
  ["not", (test) => 1n - test],
  ["and", (left, right) => left & right],
  ["or", (left, right) => left | right],
  ["eq", (left, right) => truth(left === right)],
  ["neq", (left, right) => truth(left !== right)],
  ["le", (left, right) => truth(left <= right)],
  ["lt", (left, right) => truth(left < right)],
  ["even", (value) => truth(value % 2n === 0n)],
]);

export function requireExecutable(
  term: Term,
  isReadable: (register: string) => boolean,
  span: Span | undefined,
): void {
  if (term.tag === "Local" ? !isReadable(term.name) : !operations.has(nameOf(term))) {
    reject(term.span ?? span, "not-executable", "an instruction cannot compute this", {
      note: "It has registers, numerals, `+ - × div`, comparisons, `even`, and `¬ ∧ ∨`.",
    });
  }
  for (const argument of argumentsOf(term)) requireExecutable(argument, isReadable, span);
}

/** ρ e, for a term that is executable. */
export function evaluate(term: Term, registers: Readonly<Record<string, bigint>>): bigint {
  if (term.tag === "Local") return registers[term.name] ?? 0n;
  const [left = 0n, right = 0n] = argumentsOf(term).map((argument) =>
    evaluate(argument, registers),
  );
  const operation = operations.get(nameOf(term));
  if (operation === undefined) throw new Error("this term is not executable");
  return operation(left, right);
}
