import type { Diagnostic } from "../diagnostic.js";
import type { SourceFile } from "../source-file.js";
import { parseWith, type TokenCursor } from "./text/cursor.js";
import type { CalculusDefinition, Located, MachineDefinition, Step } from "./definition.js";
import { withHint } from "./help.js";
import { judge, type JudgmentOptions, type Verdict } from "./judgments.js";
import type { Doc } from "./text/doc.js";
import { layout, type PrintOptions } from "./text/layout.js";
import { attempt, errorAt, type Result } from "./result.js";

/** How many steps `evaluate` takes before it gives up, unless it is told otherwise. */
export const defaultStepLimit = 1_000_000;

export interface CheckOptions<Environment> extends JudgmentOptions {
  /** What earlier phrases defined. Nothing, if absent. */
  readonly environment?: Environment;
}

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
  /** Without a machine, `start` gives `undefined` for every phrase. */
  readonly hasMachine: boolean;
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
export function defineCalculus<Phrase extends Located, Environment, Checked, State = never>(
  definition: CalculusDefinition<Phrase, Environment, Checked, State>,
): Calculus<Phrase, Environment, Checked, State> {
  const { name, notation, initialEnvironment } = definition;
  const machine = machineOf(definition);

  const print = (text: Doc, options: PrintOptions | undefined): string => {
    const printed = attempt(() => layout(text, options, notation));
    return printed.ok ? printed.value : "(* too deep to print *)";
  };
  const step = (state: State): Step<State> => {
    const stepped = attempt(() => machine.step(state));
    return stepped.ok ? stepped.value : { tag: "Error", diagnostic: stepped.diagnostic };
  };

  return {
    name,
    definition,
    hasMachine: definition.step !== undefined,
    parse: (source) => parse(definition, source),
    check(phrase, { environment = initialEnvironment, derive } = {}) {
      const { span } = phrase;
      return judge((recorder) => definition.check(phrase, environment, recorder), { derive }, span);
    },
    start: (checked, environment = initialEnvironment) => machine.start(checked, environment),
    step,
    evaluate: (state, options = {}) => evaluate(step, state, options),
    print: (phrase, options) => print(() => definition.printPhrase(phrase), options),
    printChecked: (checked, options) => print(() => definition.printChecked(checked), options),
    printState: (state, options) => print(() => machine.printState(state), options),
    printValue: (state, options) => print(() => machine.printValue(state), options),
  };
}

/** The calculus's own machine, or else one that never starts. */
function machineOf<Environment, Checked, State>(
  parts: Partial<MachineDefinition<Environment, Checked, State>>,
): MachineDefinition<Environment, Checked, State> {
  const given = [parts.start, parts.step, parts.printState, parts.printValue].filter(Boolean);
  if (given.length === 4) return parts as MachineDefinition<Environment, Checked, State>;
  if (given.length > 0) throw new Error("a machine needs start, step, printState and printValue");
  const noState = (): never => {
    throw new Error("this calculus has no machine");
  };
  return { start: () => undefined, step: noState, printState: noState, printValue: noState };
}

function parse<Phrase extends Located>(
  definition: CalculusDefinition<Phrase, unknown, unknown, unknown>,
  source: SourceFile | string,
): Result<Phrase[]> {
  const file = typeof source === "string" ? { name: "<input>", text: source } : source;
  const foreign = attempt(() => definition.parseFile?.(file), {
    file: file.name,
    start: 0,
    end: 0,
  });
  if (!foreign.ok) return foreign;
  if (foreign.value !== undefined) return { ok: true, value: foreign.value };
  const parsed = parseWith(file, definition.notation, (cursor) => parsePhrases(definition, cursor));
  if (parsed.ok) return parsed;
  const slips = definition.help?.slips ?? [];
  return { ok: false, diagnostic: withHint(parsed.diagnostic, file.text, slips) };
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
    help: "The phrase may loop for ever.",
  });
}
