/**
 * A sweep takes the top-level bindings in order, and runs a list of passes on each before it goes on
 * to the next. So a function is finished before it is inlined elsewhere, a binding that a pass leaves
 * alone is not simplified again, and the code in hand stays in the processor's cache.
 */
import { takeCensusOfPart, type Census } from "../analysis/census.js";
import { renamed } from "../untyped/clone.js";
import { changeEachPart } from "../untyped/parts.js";
import { boundVariables, hasBranches } from "../untyped/traverse.js";
import type { Binding, Block, Variable } from "../untyped/tree.js";
import type { Budget } from "./inlining.js";
import { localPasses, type PassOptions } from "./passes.js";
import { Simplifier } from "./simplify.js";
import type { Stage } from "./speculation.js";

export type LocalStep = "simplify" | keyof typeof localPasses;

/** Each binding is first simplified, by the counts of the whole program's census. */
export function sweep(
  program: Block,
  steps: readonly LocalStep[],
  stage: Stage,
  budget: Budget | undefined,
  options: PassOptions,
): void {
  const simplifier = new Simplifier(budget);
  changeEachPart(program, (part) => new Part(part, stage, simplifier, options).run(steps));
  simplifier.finish();
  options.observer?.endSweep(program);
}

/** What has become of one top-level binding. */
class Part {
  private readonly variables: readonly Variable[];
  /** Those that anything in the whole program calls by name. */
  private readonly called: readonly Variable[];
  private isSimple = false;
  private census: Census | undefined = undefined;

  constructor(
    private readonly code: Block,
    private readonly stage: Stage,
    private readonly simplifier: Simplifier,
    private readonly options: PassOptions,
  ) {
    this.variables = code.bindings.flatMap(boundVariables);
    this.called = this.variables.filter(({ calls }) => calls > 0);
  }

  run(steps: readonly LocalStep[]): void {
    const { skipped, observer } = this.options;
    if (!skipped.includes("simplify")) this.simplify();
    observer?.part("simplify", 0, this.code, true);
    const hasWork = this.code.bindings.some(holdsBlocks);
    steps.forEach((step, index) => {
      if (skipped.includes(step)) return;
      const changed = hasWork && this.step(step);
      observer?.part(step, index + 1, this.code, changed);
    });
    // Later parts inline this one's functions by their counts.
    this.count();
    this.simplifier.publish(this.variables, this.code);
  }

  /** Says whether the code may have changed. */
  private step(step: LocalStep): boolean {
    if (step === "simplify") {
      if (this.isSimple) return false;
      this.count();
      this.simplify();
      return true;
    }
    if (!localPasses[step](this.count(), this.code, this.stage)) return false;
    this.isSimple = false;
    this.census = undefined;
    return true;
  }

  private simplify(): void {
    this.isSimple = !this.simplifier.run(this.code);
    this.census = undefined;
  }

  private count(): Census {
    return (this.census ??= takeCensusOfPart(
      this.code,
      new Set(this.called.map(renamed)),
      !this.options.skipped.includes("dead-code"),
    ));
  }
}

function holdsBlocks(binding: Binding): boolean {
  return binding.tag !== "Let" || hasBranches(binding.value);
}
