/** The order of the passes. Each exposes work for the simplifier, which exposes work for the next. */
import { CallGraph } from "../analysis/call-graph.js";
import { takeCensus, type Census } from "../analysis/census.js";
import { KindFlow } from "../analysis/kind-flow.js";
import type { Block } from "../untyped/tree.js";
import { returnExceptions } from "./exceptions.js";
import { Budget } from "./inlining.js";
import { globalPasses, type PassName, type PassOptions } from "./passes.js";
import { Simplifier } from "./simplify.js";
import type { Stage } from "./speculation.js";
import { sweep, type LocalStep } from "./sweep.js";
import { chooseTypedArrays } from "./typed-arrays.js";
import { unboxConstructors } from "./unboxing.js";

/** Each round takes apart one more level of nested values. */
const unpacking: readonly LocalStep[] = ["threading", "simplify", "loop-records", "simplify"];

const shaping: readonly LocalStep[] = [
  // Gives known functions their calling convention, and specialises higher-order ones.
  ...(["arity", "simplify", "holes", "loops", "static-arguments", "simplify"] as const),
  // Does the same for what inlining has uncovered.
  ...(["arity", "simplify", "holes", "loops"] as const),
  ...[unpacking, unpacking, unpacking].flat(),
];

const firstOrder: readonly LocalStep[] = [
  ...(["lifting", "simplify", "arity", "simplify"] as const),
  ...unpacking,
  ...(["mutual-loops", "simplify", "loops", "threading", "simplify"] as const),
];

export function optimise(program: Block, options: PassOptions): void {
  const optimiser = new Optimiser(program, options);
  // Specialises functors, and resolves the components of structures.
  optimiser.simplify();
  const hasLostIo = optimiser.run("printing");
  optimiser.run("tags");
  optimiser.run("knots");
  optimiser.sweep(shaping);
  if (hasLostIo) optimiser.run("tags");
  if (optimiser.run("knots")) optimiser.sweep(shaping);
  // Makes what is left first-order where it can be.
  optimiser.run("equality");
  optimiser.sweep(firstOrder, optimiser.run("closures") ? "defunctionalised" : "typed");
  optimiser.move("constants");
  optimiser.move("sinking");
  optimiser.move("references");
  optimiser.move("checks");
  options.observer?.whole("dead-code", program, false);
}

/** The last passes, which share the graph that tail calls were marked on, and change no call. */
export function optimiseWithFlow(program: Block, graph: CallGraph, options: PassOptions): void {
  const { skipped, observer } = options;
  const run = (pass: PassName, action: () => void): void => {
    if (skipped.includes(pass)) return;
    action();
    observer?.whole(pass, program, true);
  };
  const kinds = new KindFlow(program, graph.flow);
  run("unboxing", () => unboxConstructors(program, kinds));
  run("typed-arrays", () => chooseTypedArrays(program, kinds));
  run("exceptions", () => returnExceptions(graph));
  takeCensus(program, !skipped.includes("dead-code"));
}

/** Runs passes on a whole program, and keeps its census up to date. */
class Optimiser {
  private census: Census;
  private readonly budget: Budget | undefined;
  /** `equality` leaves the flow of values as it was, so `closures` can use the same graph. */
  private graph: CallGraph | undefined = undefined;

  constructor(
    private readonly program: Block,
    private readonly options: PassOptions,
  ) {
    this.census = this.count();
    this.budget = options.skipped.includes("inline") ? undefined : new Budget(this.census.size);
  }

  simplify(): void {
    if (this.options.skipped.includes("simplify")) return;
    new Simplifier(this.budget).run(this.program);
    this.census = this.count();
    this.options.observer?.whole("simplify", this.program, true);
  }

  sweep(steps: readonly LocalStep[], stage: Stage = "typed"): void {
    sweep(this.program, steps, stage, this.budget, this.options);
    this.census = this.count();
  }

  run(pass: keyof typeof globalPasses): boolean {
    const changed = this.move(pass);
    if (changed) this.census = this.count();
    return changed;
  }

  /** For a pass after which the census still serves, since it only moves nodes or comes last. */
  move(pass: keyof typeof globalPasses): boolean {
    const { program, options } = this;
    if (options.skipped.includes(pass)) return false;
    const graph = (): CallGraph => (this.graph ??= new CallGraph(program));
    const changed = globalPasses[pass](this.census, program, graph);
    options.observer?.whole(pass, program, changed);
    return changed;
  }

  private count(): Census {
    return takeCensus(this.program, !this.options.skipped.includes("dead-code"));
  }
}
