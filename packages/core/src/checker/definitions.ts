import { replaceHead } from "../semantics/eliminate.js";
import { headOf, isPath, type Atom, type Value } from "../semantics/values.js";

/**
 * Definitions that atoms have for a while: those of `set`. No value holds one, so head
 * normalisation asks here each time, and equations that rest on one are forgotten with it.
 */
export class Definitions {
  private readonly values = new Map<Atom, Value>();
  private readonly provisional = new Map<Value, Set<Value>>();
  /** How often a definition has been relied on. */
  uses = 0;

  get isEmpty(): boolean {
    return this.values.size === 0;
  }

  define(atom: Atom, value: Value): void {
    this.values.set(atom, value);
  }

  withdraw(atom: Atom): void {
    this.values.delete(atom);
    this.provisional.clear();
  }

  lookup(atom: Atom): Value | undefined {
    return this.values.get(atom);
  }

  /** The weak head normal form of `value` under the definitions. */
  normalise(value: Value): Value {
    let current = value;
    while (this.values.size > 0 && isPath(current)) {
      const head = headOf(current);
      const definition = head.tag === "Atom" ? this.values.get(head) : undefined;
      if (definition === undefined) break;
      this.uses += 1;
      current = replaceHead(current, definition);
    }
    return current;
  }

  /** Takes two values as equal until a definition is withdrawn. */
  assume(left: Value, right: Value): void {
    this.provisional.set(left, (this.provisional.get(left) ?? new Set<Value>()).add(right));
  }

  assumes(left: Value, right: Value): boolean {
    if (this.provisional.get(left)?.has(right) !== true) return false;
    this.uses += 1;
    return true;
  }
}
