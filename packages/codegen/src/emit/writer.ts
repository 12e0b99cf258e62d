import type { Atom, Variable } from "../untyped/tree.js";
import { line, Lines, type Code } from "./code.js";
import type { Names } from "./names.js";

interface Held {
  readonly variable: Variable;
  readonly code: Code;
}

/**
 * Writes one block. It holds back the value of a variable that is used once, so that it can go
 * inside the expression that uses it, if that keeps the order of evaluation.
 */
export class Writer {
  readonly lines = new Lines();
  private held: Map<Variable, Held> | undefined = undefined;
  /** The held values whose order matters, oldest first. */
  private readonly ordered: Held[] = [];

  constructor(private readonly names: Names) {}

  get isEmpty(): boolean {
    return this.lines.count === 0 && !this.held?.size;
  }

  hold(variable: Variable, code: Code): void {
    const held = { variable, code };
    (this.held ??= new Map()).set(variable, held);
    if (code.ordered) this.ordered.push(held);
  }

  /** The held value, if it can be evaluated now. Operands must be taken from right to left. */
  take(variable: Variable): Code | undefined {
    const held = this.held?.get(variable);
    if (!held) return undefined;
    if (held.code.ordered) {
      if (this.ordered.at(-1) !== held) return undefined;
      this.ordered.pop();
    }
    this.held?.delete(variable);
    return held.code;
  }

  /** Declares the held values if one of these atoms stands for a call. */
  keepCalls(atoms: readonly Atom[]): void {
    const held = this.held;
    if (!held || !atoms.some((atom) => atom.tag === "Variable" && held.get(atom)?.code.calls))
      return;
    const cheap = atoms.flatMap((atom) => {
      const value = atom.tag === "Variable" ? held.get(atom) : undefined;
      return value && !value.code.ordered ? [value] : [];
    });
    for (const { variable } of cheap) held.delete(variable);
    this.flush();
    for (const value of cheap) held.set(value.variable, value);
  }

  /** Declares the held values, and gives the lines for a statement to be added to. */
  flush(): Lines {
    if (!this.held?.size) return this.lines;
    for (const { variable, code } of this.held.values()) {
      this.lines.add(line("const ", this.names.of(variable), " = ", code, ";"));
    }
    this.held.clear();
    this.ordered.length = 0;
    return this.lines;
  }
}
