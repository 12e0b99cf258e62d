import type { Diagnostic } from "../diagnostic.js";
import type { SourceFile } from "../source-file.js";
import { parseWith, type TokenCursor } from "./cursor.js";
import type { CalculusDefinition, Located, Step } from "./definition.js";
import { Recorder, type Derivation } from "./derivation.js";
import type { Doc } from "./doc.js";
import { layout, type PrintOptions } from "./layout.js";
import { attempt, errorAt, type Result } from "./result.js";

/** How many steps `evaluate` takes before it gives up, unless it is told otherwise. */
export const defaultStepLimit = 1_000_000;

export interface CheckOptions<Environment> {
  /** What earlier phrases defined. Nothing, if absent. */
  readonly environment?: Environment;
  /** Whether to record the derivation. */
  readonly derive?: boolean;
}

/** A verdict and, if it was asked for, one derivation for each outermost judgment. */
export type Verdict<Checked> = Result<Checked> & { readonly derivations: readonly Derivation[] };

export interface EvaluateOptions<State> {
  readonly stepLimit?: number;
  /** Called after each step, with its rule and the state that it reached. */
  onStep?(rule: string, state: State): void;
}

/** How a run ended, after how many steps, and in what state. */
export type Evaluation<State> = { readonly state: State; readonly steps: number } & (
  | { readonly outcome: "value" }
  | { readonly outcome: "error" | "stuck" | "limit"; readonly diagnostic: Diagnostic }
);

/**
 * The API that every calculus has. It keeps no state, and reports bad input as values. With no
 * type arguments it is the type of any calculus, which is all that a `Session` needs to know.
 */
export interface Calculus<
  Phrase extends Located = Located,
  Environment = unknown,
  Checked = unknown,
  State = unknown,
> {
  readonly name: string;
  /** The parts that this calculus was made of, its views among them. */
  readonly definition: CalculusDefinition<Phrase, Environment, Checked, State>;
  /** Parses phrases, each ended by `;`. The last may go without. */
  parse(source: SourceFile | string): Result<Phrase[]>;
  check(phrase: Phrase, options?: CheckOptions<Environment>): Verdict<Checked>;
  /** The machine's first state for a checked phrase, or `undefined` if it has nothing to run. */
  start(checked: Checked, environment?: Environment): State | undefined;
  step(state: State): Step<State>;
  /** Steps until the machine stops or the step limit is reached. */
  evaluate(state: State, options?: EvaluateOptions<State>): Evaluation<State>;
  /** Prints a phrase so that it parses again. */
  print(phrase: Phrase, options?: PrintOptions): string;
  /** Prints what the checker found, such as `x : int`. */
  printChecked(checked: Checked, options?: PrintOptions): string;
  printState(state: State, options?: PrintOptions): string;
  /** Prints the value that a final state holds. */
  printValue(state: State, options?: PrintOptions): string;
}

/** Makes the public API of a calculus from its parser, checker, machine and printers. */
export function defineCalculus<Phrase extends Located, Environment, Checked, State>(
  definition: CalculusDefinition<Phrase, Environment, Checked, State>,
): Calculus<Phrase, Environment, Checked, State> {
  const { name, notation, initialEnvironment } = definition;

  const print = (text: Doc, options: PrintOptions | undefined): string => {
    const printed = attempt(() => layout(text, options, notation));
    return printed.ok ? printed.value : "(* too deep to print *)";
  };
  const step = (state: State): Step<State> => {
    const stepped = attempt(() => definition.step(state));
    return stepped.ok ? stepped.value : { tag: "Error", diagnostic: stepped.diagnostic };
  };

  return {
    name,
    definition,
    parse: (source) => parseWith(source, notation, (cursor) => parsePhrases(definition, cursor)),
    check(phrase, { environment = initialEnvironment, derive = false } = {}) {
      const recorder = derive ? new Recorder() : undefined;
      const result = attempt(() => definition.check(phrase, environment, recorder), phrase.span);
      const tooDeep = !result.ok && result.diagnostic.code === "too-deep";
      const recorded = attempt(() => (tooDeep ? [] : (recorder?.finish() ?? [])));
      return { ...result, derivations: recorded.ok ? recorded.value : [] };
    },
    start: (checked, environment = initialEnvironment) => definition.start(checked, environment),
    step,
    evaluate: (state, options = {}) => evaluate(step, state, options),
    print: (phrase, options) => print(() => definition.printPhrase(phrase), options),
    printChecked: (checked, options) => print(() => definition.printChecked(checked), options),
    printState: (state, options) => print(() => definition.printState(state), options),
    printValue: (state, options) => print(() => definition.printValue(state), options),
  };
}

function parsePhrases<Phrase extends Located>(
  parser: { parsePhrase(cursor: TokenCursor): Phrase },
  cursor: TokenCursor,
): Phrase[] {
  const phrases: Phrase[] = [];
  while (!cursor.atEnd()) {
    if (cursor.accept(";")) continue;
    const start = cursor.peek().span;
    phrases.push({ ...parser.parsePhrase(cursor), span: cursor.spanFrom(start) });
    if (!cursor.atEnd()) cursor.expect(";");
  }
  return phrases;
}

function evaluate<State>(
  step: (state: State) => Step<State>,
  first: State,
  options: EvaluateOptions<State>,
): Evaluation<State> {
  const limit = options.stepLimit ?? defaultStepLimit;
  let state = first;
  for (let steps = 0; ; steps += 1) {
    const next = step(state);
    if (next.tag === "Done") return { outcome: "value", state, steps };
    if (next.tag !== "Next") {
      const outcome = next.tag === "Error" ? "error" : "stuck";
      return { outcome, state, steps, diagnostic: next.diagnostic };
    }
    if (steps >= limit) return { outcome: "limit", state, steps, diagnostic: outOfSteps(limit) };
    state = next.state;
    options.onStep?.(next.rule, state);
  }
}

function outOfSteps(limit: number): Diagnostic {
  return errorAt(undefined, "step-limit", `evaluation did not finish in ${limit} steps`, {
    help: "The phrase may loop for ever. If it does not, raise the step limit.",
  });
}
