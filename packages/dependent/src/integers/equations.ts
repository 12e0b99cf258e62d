/** Infers indices from the equations that fix them. */
import { linear, mapNumbers, type Linear } from "./linear.js";

/**
 * Finds unknowns in terms of the other variables, given expressions that should be 0. Earlier
 * equations win, and one that would need a division is passed over: the answer is a guess, which
 * the caller must check.
 */
export function solveFor(
  unknowns: ReadonlySet<string>,
  equations: readonly Linear[],
): Map<string, Linear> {
  const found = new Map<string, Linear>();
  const current = (term: Linear): Linear => linear.substitute(term, (name) => found.get(name));
  for (let before = -1; before < found.size;) {
    before = found.size;
    for (const equation of equations) {
      const solved = isolate(unknowns, current(equation));
      if (solved === undefined) continue;
      found.set(...solved);
      for (const [name, value] of found) found.set(name, current(value));
    }
  }
  const isKnown = (value: Linear): boolean =>
    [...value.coefficients.keys()].every((name) => !unknowns.has(name));
  return new Map([...found].filter(([, value]) => isKnown(value)));
}

function isolate(unknowns: ReadonlySet<string>, equation: Linear): [string, Linear] | undefined {
  const numbers = [...equation.coefficients.values(), equation.constant];
  for (const [name, coefficient] of equation.coefficients) {
    if (!unknowns.has(name) || numbers.some((value) => value % coefficient !== 0n)) continue;
    const quotient = mapNumbers(equation, (value) => value / coefficient);
    return [name, linear.subtract(linear.variable(name), quotient)];
  }
  return undefined;
}
