/** Linear expressions over the integers: the index terms of Figure 2-10. */

/** `constant + Σ coefficient × variable`. No coefficient is zero. */
export interface Linear {
  readonly coefficients: ReadonlyMap<string, bigint>;
  readonly constant: bigint;
}

/** Values for variables. One that is absent is 0. */
export type Assignment = ReadonlyMap<string, bigint>;

function constant(value: bigint | number): Linear {
  return { coefficients: new Map(), constant: BigInt(value) };
}

function variable(name: string): Linear {
  return { coefficients: new Map([[name, 1n]]), constant: 0n };
}

function add(...terms: readonly Linear[]): Linear {
  const coefficients = new Map<string, bigint>();
  let sum = 0n;
  for (const term of terms) {
    sum += term.constant;
    for (const [name, coefficient] of term.coefficients) {
      const total = (coefficients.get(name) ?? 0n) + coefficient;
      if (total === 0n) coefficients.delete(name);
      else coefficients.set(name, total);
    }
  }
  return { coefficients, constant: sum };
}

/** Changes every coefficient, and the constant. */
export function mapNumbers(term: Linear, change: (value: bigint) => bigint): Linear {
  const coefficients = new Map<string, bigint>();
  for (const [name, coefficient] of term.coefficients) {
    const changed = change(coefficient);
    if (changed !== 0n) coefficients.set(name, changed);
  }
  return { coefficients, constant: change(term.constant) };
}

function scale(factor: bigint | number, term: Linear): Linear {
  return mapNumbers(term, (value) => value * BigInt(factor));
}

function subtract(left: Linear, right: Linear): Linear {
  return add(left, scale(-1n, right));
}

/** The product, or `undefined` if both sides have variables, since that is not linear. */
function multiply(left: Linear, right: Linear): Linear | undefined {
  if (left.coefficients.size === 0) return scale(left.constant, right);
  return right.coefficients.size === 0 ? scale(right.constant, left) : undefined;
}

/** Replaces, all at once, the variables for which `replacement` gives something. */
function substitute(term: Linear, replacement: (name: string) => Linear | undefined): Linear {
  const parts = [...term.coefficients].map(([name, coefficient]) =>
    scale(coefficient, replacement(name) ?? variable(name)),
  );
  return add(...parts, constant(term.constant));
}

function evaluate(term: Linear, assignment: Assignment): bigint {
  let value = term.constant;
  for (const [name, coefficient] of term.coefficients) {
    value += coefficient * (assignment.get(name) ?? 0n);
  }
  return value;
}

/** The builders of linear expressions, and the operations on them. */
export const linear = {
  constant,
  variable,
  add,
  subtract,
  scale,
  multiply,
  substitute,
  evaluate,
} as const;

export const absolute = (value: bigint): bigint => (value < 0n ? -value : value);

/** Division that rounds down, where JavaScript's rounds towards zero. */
export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const isExact = quotient * divisor === dividend;
  return isExact || dividend < 0n === divisor < 0n ? quotient : quotient - 1n;
}
