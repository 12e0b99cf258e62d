import { reject, type Span } from "@knotml/source";
import { describeQualifier, mayCopy, mayDrop } from "./qualifiers.js";
import type { Type } from "./syntax.js";

/** One assumption `x : T`. */
export interface Binding {
  readonly name: string;
  readonly type: Type;
  /** How many abstractions enclose the binder. */
  readonly depth: number;
  /** How often it may be used, unless it may be copied: 1, or n for a cell `rc(n)`. */
  readonly copies: number;
  /** The term that binds it. */
  readonly span?: Span;
}

export const describeBinding = ({ name, type }: Binding): string =>
  `the ${describeQualifier(type.qualifier)} variable \`${name}\``;

/**
 * What has been used of Γ: the difference between Γin and Γout of Figure 1-6. Ordered assumptions
 * that are still there form a stack, which mirrors the machine's.
 */
export class Usage {
  constructor(
    private readonly counts = new Map<Binding, number>(),
    private readonly stack: Binding[] = [],
  ) {}

  copy(): Usage {
    return new Usage(new Map(this.counts), [...this.stack]);
  }

  private count(binding: Binding): number {
    return this.counts.get(binding) ?? 0;
  }

  /** Whether Γ still holds this assumption, and restricts its use. */
  holds(binding: Binding): boolean {
    const { qualifier } = binding.type;
    return qualifier === "rel" || (qualifier !== "un" && this.count(binding) < binding.copies);
  }

  hasUsed(binding: Binding): boolean {
    return this.count(binding) > 0;
  }

  /** Notes a new assumption, or an intermediate result. If ordered, it goes on top of the stack. */
  push(binding: Binding): void {
    if (binding.type.qualifier === "ord") this.stack.push(binding);
  }

  /** Takes an ordered assumption off the stack. It must be on top. */
  pop(binding: Binding, span: Span | undefined): void {
    if (binding.type.qualifier !== "ord") return;
    const top = this.stack.pop();
    if (top === binding) return;
    const show = (entry?: Binding): string => (entry?.name ? `\`${entry.name}\`` : "a temporary");
    reject(
      span,
      "out-of-order",
      `${show(binding)} is used while ${show(top)} is above it on the stack`,
      {
        note: "Ordered variables are used in the reverse of the order in which they are made.",
      },
    );
  }

  /** Counts one use. */
  use(binding: Binding, span: Span | undefined): void {
    const { qualifier } = binding.type;
    if (qualifier === "un") return;
    if (!mayCopy(qualifier) && this.count(binding) >= binding.copies) {
      reject(span, "used-twice", `${describeBinding(binding)} has already been used`, {
        help:
          qualifier === "rc" ? `Make a second reference with \`inc(${binding.name})\`.` : undefined,
      });
    }
    this.counts.set(binding, this.count(binding) + 1);
  }

  /** Γ ÷ (x : T): ends the scope of an assumption. */
  remove(binding: Binding): void {
    if (!mayDrop(binding.type.qualifier) && this.count(binding) < binding.copies) {
      const problem =
        binding.type.qualifier === "rel" ? "is not used on every path" : "is never used";
      reject(binding.span, "unused", `${describeBinding(binding)} ${problem}`);
    }
    this.counts.delete(binding);
  }

  /**
   * Joins the usage after one branch with that after the other. An affine variable is spent if
   * either branch uses it, a relevant one is served only if both do, and the rest must agree.
   */
  join(other: Usage, span: Span | undefined): void {
    for (const binding of new Set([...this.counts.keys(), ...other.counts.keys()])) {
      const counts = [this.count(binding), other.count(binding)];
      const { qualifier } = binding.type;
      if (counts[0] !== counts[1] && qualifier !== "aff" && qualifier !== "rel") {
        reject(span, "unused", `${describeBinding(binding)} is used in only one branch`);
      }
      this.counts.set(binding, qualifier === "aff" ? Math.max(...counts) : Math.min(...counts));
    }
  }
}
