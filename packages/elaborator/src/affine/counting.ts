/** A variable of affine type is used at most once on each path, and by no code that can run again. */
import { Uses } from "@knotml/effects/internal";
import type { Span } from "@knotml/source";
import { type Context, report } from "../context.js";
import { withOpened } from "../environment/knot.js";
import type { Step } from "../environment/use-log.js";
import { type AffineVariable, describeCapture, describeSecondUse } from "../errors/affine.js";
import { affineWitness } from "../types/affinity.js";

/** A closure around some code. The top level is none. */
type Home = (Step & { tag: "Closure" }) | undefined;

interface Binder extends AffineVariable {
  readonly home: Home;
}

type Counts = Uses<Binder, Span>;

export function countUses(context: Context): void {
  const steps = context.unit.uses?.take();
  if (steps) new Counter(context).sequence(steps, new Uses(), undefined);
}

class Counter {
  private readonly binders = new Map<Span, Binder>();

  constructor(private readonly context: Context) {}

  sequence(steps: readonly Step[], counts: Counts, home: Home): void {
    for (const step of steps) {
      if (step.tag === "Bind") this.bind(step, home);
      else if (step.tag === "Use") this.use(step, counts, home);
      else if (step.tag === "Closure") this.sequence(step.steps, new Uses(), step);
      else this.alternatives(step.branches, counts, home);
    }
  }

  private bind({ name, type, open }: Step & { tag: "Bind" }, home: Home): void {
    const witness = withOpened(open, () => affineWitness(type));
    if (witness) this.binders.set(name.span, { name, type, witness, home });
  }

  private use({ binder: place, span }: Step & { tag: "Use" }, counts: Counts, home: Home): void {
    const binder = this.binders.get(place);
    if (!binder) return;
    const [first] = counts.of(binder);
    if (home && home !== binder.home) report(this.context, describeCapture(span, binder, home));
    else if (first) report(this.context, describeSecondUse(span, binder, first));
    else return counts.add(binder, span);
    // One message for each variable says enough.
    this.binders.delete(place);
  }

  /** A variable is spent if any branch has used it. */
  private alternatives(branches: readonly (readonly Step[])[], counts: Counts, home: Home): void {
    const ends = branches.map((steps) => {
      const branch = counts.copy();
      this.sequence(steps, branch, home);
      return branch;
    });
    for (const end of ends) counts.join(end, () => "more");
  }
}
