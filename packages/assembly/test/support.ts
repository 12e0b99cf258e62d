import { readFileSync } from "node:fs";
import { join } from "node:path";
import { tal, type Environment } from "@knotml/assembly";
import { Session, type Result } from "@knotml/source";
import fc from "fast-check";

export function valueOf<T>(result: Result<T>): T {
  if (!result.ok) throw new Error(`${result.diagnostic.code}: ${result.diagnostic.message}`);
  return result.value;
}

/** Seeded choices. */
export function choices(seed: number) {
  const stream = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed, numRuns: 1 })[0]!;
  const below = (bound: number): number => stream.next().value % bound;
  return { below, pick: <T>(items: readonly T[]): T => items[below(items.length)]! };
}

export type Choices = ReturnType<typeof choices>;

export const folder = join(import.meta.dirname, "../examples");
export const example = (name: string) => readFileSync(join(folder, name), "utf8");

export function environmentOf(text: string) {
  const session = new Session(tal);
  Array.from(session.run(text));
  return session.environment as Environment;
}

export const phraseOf = (text: string) => valueOf(tal.parse(text))[0]!;
