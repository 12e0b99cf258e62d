/** Prints the program at the stages that were asked for. */
import type { Observer, Stage } from "../optimise/observer.js";
import type { PassName } from "../optimise/passes.js";
import { Printer } from "../untyped/print.js";
import type { Block } from "../untyped/tree.js";

export interface PrintOptions {
  readonly stages: readonly Stage[];
  show(stage: Stage, text: string): void;
}

export class Listings implements Observer {
  /** For each step of the current sweep, the parts as that step left them. */
  private readonly steps = new Map<number, { pass: PassName; printer: Printer }>();

  constructor(private readonly options: PrintOptions) {}

  whole(stage: Stage, program: Block): void {
    if (this.wantedAt(stage).length > 0) this.show(stage, new Printer().add(program));
  }

  part(pass: PassName, step: number, part: Block): void {
    if (this.wantedAt(pass).length === 0) return;
    if (!this.steps.has(step)) this.steps.set(step, { pass, printer: new Printer() });
    this.steps.get(step)?.printer.add(part);
  }

  endSweep(): void {
    for (const { pass, printer } of this.steps.values()) this.show(pass, printer);
    this.steps.clear();
  }

  /** The simplifier inlines as it goes, so those two passes end together. */
  private wantedAt(stage: Stage): Stage[] {
    const reached: Stage[] = stage === "simplify" ? [stage, "inline"] : [stage];
    return reached.filter((each) => this.options.stages.includes(each));
  }

  private show(stage: Stage, printer: Printer): void {
    for (const wanted of this.wantedAt(stage)) this.options.show(wanted, printer.text());
  }
}
