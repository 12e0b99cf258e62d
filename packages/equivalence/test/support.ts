import { Session, type Calculus, type Result, type RunOptions } from "@knotml/source";
import fc from "fast-check";

export function valueOf<T>(result: Result<T>): T {
  if (!result.ok) throw new Error(`${result.diagnostic.code}: ${result.diagnostic.message}`);
  return result.value;
}

/** Runs a text whose phrases must all succeed. */
export function accept<Environment>(
  calculus: Calculus<any, Environment, any, any>,
  text: string,
  options?: RunOptions,
) {
  const session = new Session(calculus);
  const reports = [...session.run(text, options)];
  const failure = reports.find(({ diagnostic }) => diagnostic)?.diagnostic;
  if (failure) throw new Error(`${failure.message} at ${failure.span.start} in\n${text}`);
  return { reports, environment: session.environment as Environment };
}

/** The names of rules, in order and in lines, for a snapshot. */
export const listed = (rules: Iterable<string>) =>
  [...rules]
    .sort()
    .join(" ")
    .replace(/(.{70,}?) /g, "$1\n");

/** Seeded choices. */
export class Random {
  private readonly numbers: number[];
  private used = 0;
  private names = 0;

  constructor(seed: number) {
    this.numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 2003 });
  }

  below(bound: number): number {
    const [row, column] = [Math.floor(this.used / 2003) % 2003, this.used++ % 2003];
    return (this.numbers[row]! + this.numbers[column]!) % bound;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)]!;
  }

  /** Runs one of the alternatives. */
  oneOf<T>(...makers: (() => T)[]): T {
    return this.pick(makers)();
  }

  fresh(base: string): string {
    return `${base}${this.names++}`;
  }
}

/** Two texts that a theorem relates. */
export type Twins = readonly [string, string];

export const same = (text: string): Twins => [text, text];

/** A template whose parts may be twins. The result is in parentheses. */
export function twins(pieces: TemplateStringsArray, ...parts: (Twins | string)[]): Twins {
  const side = (index: 0 | 1) => {
    const texts = parts.map((part) => (typeof part === "string" ? part : part[index]));
    return `(${String.raw(pieces, ...texts)})`;
  };
  return [side(0), side(1)];
}
