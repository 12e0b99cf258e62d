/**
 * The Omega test (Pugh, "A practical algorithm for exact array dependence analysis"): decides a
 * conjunction of linear equations and inequalities over the integers, and finds a solution.
 */
import type { Fuel } from "@knotml/source";
import { absolute, floorDivide, linear, mapNumbers, type Linear } from "./linear.js";

/** Each equation says that its expression is 0, and each inequality that it is at least 0. */
export interface System {
  readonly equations: readonly Linear[];
  readonly inequalities: readonly Linear[];
}

type Solution = Map<string, bigint>;

/** The inequalities of a system, by the sign of one variable's coefficient. */
interface Bounds {
  readonly name: string;
  readonly lower: Linear[];
  readonly upper: Linear[];
}

const coefficientOf = (term: Linear, name: string): bigint => term.coefficients.get(name) ?? 0n;

/** A solution with values near zero, or `undefined` if there is none. */
export function solveSystem(given: System, fuel: Fuel): Solution | undefined {
  const system = simplify(given, fuel);
  if (system === undefined) return undefined;
  const [equation] = system.equations;
  if (equation !== undefined) return eliminateEquation(system, equation, fuel);
  const bounds = cheapestVariable(system.inequalities);
  return bounds === undefined ? new Map() : eliminateVariable(system.inequalities, bounds, fuel);
}

function commonDivisor(term: Linear): bigint {
  let divisor = 0n;
  for (const coefficient of term.coefficients.values()) {
    let other = absolute(coefficient);
    while (other !== 0n) [divisor, other] = [other, divisor % other];
  }
  return divisor;
}

/** Equal for two expressions exactly if they differ by a constant. */
function direction(term: Linear, sign: bigint): string {
  const parts = [...term.coefficients].map(
    ([name, value]) => `${sign * value}*${name.length}:${name}`,
  );
  return parts.sort().join();
}

/**
 * Divides each constraint by the common divisor of its coefficients, keeps the tightest of parallel
 * inequalities, and makes an equation of two that meet. Gives `undefined` for a contradiction.
 */
function simplify(system: System, fuel: Fuel): System | undefined {
  const equations: Linear[] = [];
  for (const equation of system.equations) {
    fuel.spend();
    const divisor = commonDivisor(equation);
    if ((divisor === 0n ? equation.constant : equation.constant % divisor) !== 0n) return undefined;
    if (divisor !== 0n) equations.push(mapNumbers(equation, (value) => value / divisor));
  }
  const tightest = new Map<string, Linear>();
  for (const inequality of system.inequalities) {
    fuel.spend();
    const divisor = commonDivisor(inequality);
    if (divisor === 0n && inequality.constant < 0n) return undefined;
    if (divisor === 0n) continue;
    const reduced = mapNumbers(inequality, (value) => floorDivide(value, divisor));
    const key = direction(reduced, 1n);
    const parallel = tightest.get(key);
    if (parallel === undefined || reduced.constant < parallel.constant) tightest.set(key, reduced);
  }
  for (const inequality of tightest.values()) {
    const facing = tightest.get(direction(inequality, -1n));
    const gap = facing === undefined ? 1n : facing.constant + inequality.constant;
    if (gap < 0n) return undefined;
    if (gap === 0n) equations.push(inequality);
  }
  return { equations, inequalities: [...tightest.values()] };
}

/**
 * Solves for the variable with the least coefficient if that is ±1. Otherwise changes that variable
 * so that the other coefficients become their remainders, as in Euclid's algorithm.
 */
function eliminateEquation(system: System, equation: Linear, fuel: Fuel): Solution | undefined {
  const [name, coefficient] = [...equation.coefficients].reduce((least, entry) =>
    absolute(entry[1]) < absolute(least[1]) ? entry : least,
  );
  const variable = linear.variable(name);
  const others = linear.subtract(equation, linear.scale(coefficient, variable));
  const shift = mapNumbers(others, (value) => -floorDivide(value, coefficient));
  const value = absolute(coefficient) === 1n ? shift : linear.add(variable, shift);
  const replace = (term: Linear): Linear =>
    term.coefficients.has(name)
      ? linear.substitute(term, (other) => (other === name ? value : undefined))
      : term;
  const solution = solveSystem(
    { equations: system.equations.map(replace), inequalities: system.inequalities.map(replace) },
    fuel,
  );
  return solution?.set(name, linear.evaluate(value, solution));
}

/** Whether there is an integer between the bounds whenever there is a rational. */
function isExact({ name, lower, upper }: Bounds): boolean {
  const isUnit = (term: Linear): boolean => absolute(coefficientOf(term, name)) === 1n;
  return lower.every(isUnit) || upper.every(isUnit);
}

/** Prefers an exact elimination, and then the one that makes the fewest inequalities. */
function cheapestVariable(inequalities: readonly Linear[]): Bounds | undefined {
  const all = new Map<string, Bounds>();
  for (const inequality of inequalities) {
    for (const [name, coefficient] of inequality.coefficients) {
      const bounds = all.get(name) ?? { name, lower: [], upper: [] };
      all.set(name, bounds);
      (coefficient > 0n ? bounds.lower : bounds.upper).push(inequality);
    }
  }
  const cost = (bounds: Bounds): number =>
    bounds.lower.length * bounds.upper.length + (isExact(bounds) ? 0 : 1e9);
  return [...all.values()].sort((left, right) => cost(left) - cost(right))[0];
}

function eliminateVariable(
  inequalities: readonly Linear[],
  bounds: Bounds,
  fuel: Fuel,
): Solution | undefined {
  const others = inequalities.filter((each) => !each.coefficients.has(bounds.name));
  const solveShadow = (kind: "dark" | "real"): Solution | undefined =>
    solveSystem({ equations: [], inequalities: others.concat(shadow(bounds, kind, fuel)) }, fuel);
  const solution = solveShadow("dark");
  if (solution !== undefined) return solution.set(bounds.name, valueWithin(bounds, solution));
  if (isExact(bounds) || solveShadow("real") === undefined) return undefined;
  for (const equation of splinters(bounds)) {
    const found = solveSystem({ equations: [equation], inequalities }, fuel);
    if (found !== undefined) return found;
  }
  return undefined;
}

/**
 * What the other variables must satisfy so that each pair of bounds has room between them: for a
 * rational in the real shadow, and for certain for an integer in the dark one.
 */
function shadow({ name, lower, upper }: Bounds, kind: "dark" | "real", fuel: Fuel): Linear[] {
  return lower.flatMap((below) =>
    upper.map((above) => {
      fuel.spend();
      const rising = coefficientOf(below, name);
      const falling = -coefficientOf(above, name);
      const margin = kind === "dark" ? (rising - 1n) * (falling - 1n) : 0n;
      const room = linear.add(linear.scale(falling, below), linear.scale(rising, above));
      return linear.subtract(room, linear.constant(margin));
    }),
  );
}

/** A solution outside the dark shadow lies close to a bound: on one of these planes. */
function* splinters({ name, lower, upper }: Bounds): Generator<Linear> {
  const size = (term: Linear): bigint => absolute(coefficientOf(term, name));
  const largest = (terms: readonly Linear[]): bigint =>
    terms.map(size).reduce((most, value) => (value > most ? value : most));
  const [near, far] = largest(lower) <= largest(upper) ? [lower, upper] : [upper, lower];
  const steepest = largest(far);
  for (const bound of near) {
    const last = floorDivide(steepest * size(bound) - steepest - size(bound), steepest);
    for (let distance = 0n; distance <= last; distance += 1n) {
      yield linear.subtract(bound, linear.constant(distance));
    }
  }
}

/** The value nearest to zero that meets the bounds, given the values of the other variables. */
function valueWithin({ name, lower, upper }: Bounds, others: Solution): bigint {
  let value = 0n;
  for (const bound of lower) {
    const least = -floorDivide(linear.evaluate(bound, others), coefficientOf(bound, name));
    if (value < least) value = least;
  }
  for (const bound of upper) {
    const most = floorDivide(linear.evaluate(bound, others), -coefficientOf(bound, name));
    if (value > most) value = most;
  }
  return value;
}
