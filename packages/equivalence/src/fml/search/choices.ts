/** The search's choices. They are seeded, so a question always gets the same answer. */
import { subterms, termBinders, type Term } from "../language/terms.js";
import { findValue, type Bindings, type Value } from "../machine/values.js";

export class Choices {
  /** Whether `recent` always takes the newest, so that a context drives one value a long way. */
  isSingleMinded = false;
  /** How far from 0 the small integers reach. */
  reach = 1;
  private state = 0x2545f491;

  constructor(private readonly constants: readonly bigint[]) {}

  /** From 0 up to `bound`, by Marsaglia's xorshift. */
  below(bound: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * bound);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  any<Item>(items: readonly Item[]): Item | undefined {
    return items[this.below(items.length)];
  }

  /** The last item as often as not. */
  recent<Item>(items: readonly Item[]): Item | undefined {
    return this.isSingleMinded || this.oneIn(2) ? items.at(-1) : this.any(items);
  }

  /** A small integer, or one that is next to a constant of the terms, or that constant. */
  integer(): bigint {
    const near = this.oneIn(2) ? this.any(this.constants) : undefined;
    if (near !== undefined) return this.oneIn(2) ? near : near + (this.oneIn(2) ? 1n : -1n);
    const magnitude = this.below(this.below(this.reach + 1) + 2);
    return BigInt(this.oneIn(4) ? -magnitude : magnitude);
  }
}

/** How many values the hunt for constants visits. */
const mostVisited = 2000;

/** The integers that are written in some terms, or in the values that they use. */
export function constantsOf(terms: readonly Term[], bindings: Bindings, values: Value[]): bigint[] {
  const constants = new Set<bigint>();
  const visited = new Set(values);
  const visitCode = (code: Term, scope: Bindings): void => {
    for (const node of subterms(code)) if (node.tag === "Constant") visited.add(node);
    for (const name of termBinders.free(code)) {
      const value = findValue(scope, name);
      if (value !== undefined) visited.add(value);
    }
  };
  for (const code of terms) visitCode(code, bindings);
  for (const value of visited) {
    if (value.tag === "Constant" && typeof value.value === "bigint") constants.add(value.value);
    if (visited.size > mostVisited) continue;
    if (value.tag === "Record") for (const field of value.fields.values()) visited.add(field);
    if (value.tag === "Package") visited.add(value.contents);
    if ("code" in value) visitCode(value.code, value.bindings);
  }
  return [...constants];
}
