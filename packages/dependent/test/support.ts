import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Session, type Calculus, type Result } from "@knotml/source";
import fc from "fast-check";

export function valueOf<T>(result: Result<T>): T {
  if (!result.ok) throw new Error(`${result.diagnostic.code}: ${result.diagnostic.message}`);
  return result.value;
}

/** The environment after a text whose phrases must all succeed. */
export function environmentOf<Environment>(
  calculus: Calculus<any, Environment, any, any>,
  text: string,
) {
  const session = new Session(calculus);
  for (const { diagnostic } of session.run(text))
    if (diagnostic) throw new Error(diagnostic.message);
  return session.environment as Environment;
}

/** Seeded choices. */
export function randomSource(seed: number) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 4001 });
  let state = 0;
  const below = (bound: number) =>
    (numbers[state % 4001]! + numbers[Math.floor(state++ / 4001) % 4001]!) % bound;
  return { below, pick: <T>(items: readonly T[]): T => items[below(items.length)]! };
}

export type Random = ReturnType<typeof randomSource>;

export const example = (name: string) =>
  readFileSync(join(import.meta.dirname, "../examples", name), "utf8");
