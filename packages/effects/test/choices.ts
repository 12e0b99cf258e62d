import type { Result } from "@knotml/source";
import fc from "fast-check";

export type Pick = <Item>(items: readonly Item[]) => Item;

/** Runs a seeded property whose input is a stream of choices. */
export function forAll(numRuns: number, check: (pick: Pick) => void) {
  const streams = fc.noBias(fc.infiniteStream(fc.nat(), { noHistory: true }));
  const property = fc.property(streams, (stream) => {
    check((items) => items[stream.next().value % items.length]!);
  });
  fc.assert(property, {
    seed: 2004,
    numRuns: numRuns * Number(process.env["KNOT_RUNS_FACTOR"] ?? 1),
  });
}

/** The value of a result that must be a success. `text` says what it was computed from. */
export function succeed<Value>(result: Result<Value>, text = ""): Value {
  if (result.ok) return result.value;
  throw new Error(`${result.diagnostic.message}\n${text}`);
}

/** A tree without its places and absent fields. */
export function withoutSpans(tree: unknown): unknown {
  return JSON.parse(JSON.stringify(tree, (key, value) => (key === "span" ? undefined : value)));
}

export const words = (text: string) => text.trim().split(/\s+/);
