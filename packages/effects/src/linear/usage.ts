import { reject, type Span } from "@knotml/source";
import { Uses } from "../uses.js";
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
    private readonly uses = new Uses<Binding, Span | undefined>(),
    private readonly stack: Binding[] = [],
  ) {}

  copy(): Usage {
    return new Usage(this.uses.copy(), [...this.stack]);
  }

  private count(binding: Binding): number {
    return this.uses.of(binding).length;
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
    this.uses.add(binding, span);
  }

  /** Γ ÷ (x : T): ends the scope of an assumption. */
  remove(binding: Binding): void {
    if (!mayDrop(binding.type.qualifier) && this.count(binding) < binding.copies) {
      const problem =
        binding.type.qualifier === "rel" ? "is not used on every path" : "is never used";
      reject(binding.span, "unused", `${describeBinding(binding)} ${problem}`);
    }
    this.uses.forget(binding);
  }

  /**
   * Joins the usage after one branch with that after the other. An affine variable is spent if
   * either branch uses it, a relevant one is served only if both do, and the rest must agree.
   */
  join(other: Usage, span: Span | undefined): void {
    this.uses.join(other.uses, (binding) => {
      const { qualifier } = binding.type;
      if (qualifier === "aff") return "more";
      if (qualifier === "rel") return "fewer";
      return reject(span, "unused", `${describeBinding(binding)} is used in only one branch`);
    });
  }
}
