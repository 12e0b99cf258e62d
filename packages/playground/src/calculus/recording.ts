import { layout, type Calculus, type Drawing, type Evaluation } from "@knotml/source";

/** One state of a run, as the stepper shows it. */
export interface Frame {
  readonly index: number;
  /** How many steps the whole run takes. */
  readonly steps: number;
  /** The rule that led here; empty at the start. */
  readonly rule: string;
  /** The whole state, unless it is long and the redex can stand for it. */
  readonly state: string | undefined;
  /** Where the next step acts, with the nearest of the frames around it. */
  readonly redex?: {
    readonly term: string;
    readonly context: string;
    readonly outerFrames: number;
  };
  readonly views: readonly { description: string; text: string; drawing?: Drawing }[];
  /** How the run ended, in the last frame alone. */
  readonly ending?: { readonly succeeded: boolean; readonly text: string };
}

interface Moment {
  readonly rule: string;
  readonly state: unknown;
}

const checkpointInterval = 500;
const longestWholeState = 600;
const printOptions = { width: 64, maxLength: 4000 };

/** A whole run of a machine. States are immutable, so each is a short replay from a checkpoint. */
export class Recording {
  private readonly checkpoints: Moment[];
  private readonly evaluation: Evaluation<unknown>;

  constructor(
    private readonly calculus: Calculus,
    first: unknown,
    stepLimit: number,
  ) {
    this.checkpoints = [{ rule: "", state: first }];
    let count = 0;
    this.evaluation = calculus.evaluate(first, {
      stepLimit,
      onStep: (rule, state) => {
        count += 1;
        if (count % checkpointInterval === 0) this.checkpoints.push({ rule, state });
      },
    });
  }

  frame(wanted: number): Frame {
    const { calculus, evaluation } = this;
    const index = Math.max(0, Math.min(wanted, evaluation.steps));
    const { rule, state } = this.moment(index);
    const views = (calculus.definition.stateViews ?? []).map((view) => ({
      description: view.description,
      drawing: view.draw?.(state),
      text: view.draw ? "" : layout(view.show(state) ?? "", printOptions),
    }));
    const ending = index === evaluation.steps ? this.ending() : undefined;
    const printed = calculus.printState(state, printOptions);
    const redex = ending?.succeeded ? undefined : this.redexOf(state);
    const whole = redex && printed.length > longestWholeState ? undefined : printed;
    return { index, steps: evaluation.steps, rule, state: whole, redex, views, ending };
  }

  private redexOf(state: unknown): Frame["redex"] {
    const redex = this.calculus.definition.redex?.(state);
    if (redex === undefined) return undefined;
    const { term, context = "", outerFrames } = redex;
    return {
      term: layout(term, printOptions),
      context: layout(context, printOptions),
      outerFrames,
    };
  }

  private moment(index: number): Moment {
    let moment = this.checkpoints[Math.floor(index / checkpointInterval)] as Moment;
    for (let left = index % checkpointInterval; left > 0; left -= 1) {
      const step = this.calculus.step(moment.state);
      if (step.tag === "Next") moment = step;
    }
    return moment;
  }

  private ending(): Frame["ending"] {
    const { evaluation } = this;
    return evaluation.outcome === "value"
      ? { succeeded: true, text: this.calculus.printValue(evaluation.state, printOptions) }
      : { succeeded: false, text: evaluation.diagnostic.message };
  }
}
