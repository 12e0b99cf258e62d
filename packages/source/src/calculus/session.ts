import type { SourceFile } from "../source-file.js";
import type { Calculus } from "./calculus.js";
import type { Located } from "./definition.js";
import { withHint } from "./help.js";
import type { View } from "./views/view.js";
import { foldDerivations, type Derivation, type FoldOptions } from "./derivations/derivation.js";
import { layout, type PrintOptions } from "./text/layout.js";
import { formatReport, type PhraseReport, type TraceEntry, type ViewOutput } from "./report.js";
import { attempt, placeAt } from "./result.js";
import { scan, unexpectedEnd } from "./text/scanner.js";

/** What to report about each phrase, besides its type and value. */
export interface RunOptions extends PrintOptions {
  readonly derive?: boolean;
  /** What to leave out of the derivations. */
  readonly fold?: FoldOptions;
  readonly trace?: boolean;
  /** The names of the views to show. Views of a state are shown at each step of a trace too. */
  readonly views?: readonly string[];
  readonly stepLimit?: number;
  /** How many steps a trace keeps: 1000 if absent. */
  readonly traceLimit?: number;
}

type Draft = { -readonly [Field in keyof PhraseReport]: PhraseReport[Field] };

const maxAnswerLength = 100_000;
const maxStateLength = 2000;

/**
 * Runs files or prompt input in any calculus, phrase by phrase, and remembers the definitions. A
 * phrase that fails changes nothing, and the next one still runs.
 */
export class Session {
  /** What the phrases so far have defined, for the `check` and `start` of the calculus. */
  environment: unknown;

  constructor(readonly calculus: Calculus) {
    this.environment = calculus.definition.initialEnvironment;
  }

  /** For a prompt: whether `text` ends a phrase with `;`, or is wrong whatever may follow. */
  isComplete(text: string): boolean {
    const parsed = this.calculus.parse(text);
    if (!parsed.ok) return parsed.diagnostic.code !== unexpectedEnd;
    // A text in another syntax has no `;` to end it, so it runs when the input ends.
    if (this.calculus.definition.parseFile?.({ name: "", text }) !== undefined) return false;
    const last = scan({ name: "", text }, this.calculus.definition.notation).at(-2);
    return last === undefined || (last.kind === "reserved" && last.text === ";");
  }

  /** Yields a report as each phrase ends. After a syntax error nothing runs: it is the only one. */
  *run(source: SourceFile | string, options: RunOptions = {}): Generator<PhraseReport> {
    const parsed = this.calculus.parse(source);
    if (!parsed.ok) {
      yield { ...emptyReport(parsed.diagnostic), diagnostic: parsed.diagnostic };
      return;
    }
    const text = typeof source === "string" ? source : source.text;
    const slips = this.calculus.definition.help?.slips ?? [];
    for (const phrase of parsed.value) {
      const report = emptyReport(phrase);
      const settings = { maxLength: maxAnswerLength, ...options };
      const ran = attempt(() => this.runPhrase(phrase, report, settings), phrase.span);
      const diagnostic = ran.ok ? report.diagnostic : ran.diagnostic;
      yield diagnostic ? { ...report, diagnostic: withHint(diagnostic, text, slips) } : report;
    }
  }

  private runPhrase(phrase: Located, report: Draft, options: RunOptions): void {
    const { calculus, environment } = this;
    const verdict = calculus.check(phrase, { environment, derive: options.derive });
    report.derivations = foldDerivations(verdict.derivations, options.fold ?? {}).map((tree) =>
      options.spelling === "ascii" ? this.toAscii(tree) : tree,
    );
    if (!verdict.ok) {
      report.diagnostic = verdict.diagnostic;
      return;
    }
    report.type = calculus.printChecked(verdict.value, options);
    report.views = this.show(calculus.definition.phraseViews, verdict.value, options);
    const first = calculus.start(verdict.value, environment);
    const final = first === undefined ? undefined : this.runMachine(first, report, options);
    if (report.diagnostic !== undefined) return;
    this.environment = calculus.definition.extend(environment, verdict.value, final);
  }

  /** Runs the machine from `first`, fills in the report, and returns the last state. */
  private runMachine(first: unknown, report: Draft, options: RunOptions): unknown {
    const { calculus } = this;
    const { stateViews } = calculus.definition;
    const trace: TraceEntry[] = [];
    const brief = { ...options, maxLength: maxStateLength };
    const onStep = (rule: string, state: unknown): void => {
      if (options.trace !== true || trace.length > (options.traceLimit ?? 1000)) return;
      const views = this.show(stateViews, state, brief);
      trace.push({ rule, state: calculus.printState(state, brief), views });
    };
    onStep("start", first);
    const evaluation = calculus.evaluate(first, { stepLimit: options.stepLimit, onStep });
    report.trace = trace;
    report.steps = evaluation.steps;
    report.views = [...report.views, ...this.show(stateViews, evaluation.state, options)];
    if (evaluation.outcome === "value") {
      report.value = calculus.printValue(evaluation.state, options);
      report.remark = calculus.definition.remark?.(evaluation.state);
    } else {
      report.diagnostic = placeAt(evaluation.diagnostic, report.span);
    }
    return evaluation.state;
  }

  private show(
    views: readonly View<unknown>[] | undefined,
    subject: unknown,
    options: RunOptions,
  ): ViewOutput[] {
    return (views ?? []).flatMap((view) => {
      const shown = options.views?.includes(view.name) ? view.show(subject) : undefined;
      if (shown === undefined) return [];
      const text = layout(shown, options, this.calculus.definition.notation);
      return [{ name: view.name, text, drawing: view.draw?.(subject) }];
    });
  }

  private toAscii(tree: Derivation): Derivation {
    const respell = (text: string): string =>
      this.calculus.definition.notation.respell(text, "ascii").replace(/^Γ/, "G");
    const premises = tree.premises.map((premise) => this.toAscii(premise));
    const contexts = tree.contexts?.map(({ name, entries }) => ({
      name: respell(name),
      entries: entries.map(respell),
    }));
    return { ...tree, judgment: respell(tree.judgment), premises, ...(contexts && { contexts }) };
  }
}

function emptyReport({ span }: Located): Draft {
  return { span, derivations: [], trace: [], steps: 0, views: [] };
}

/**
 * Runs a text in a new session and returns all that it prints, with each error on one line:
 * `line 3: error[code]: message`. An example file is tested by a snapshot of its transcript.
 */
export function transcript(calculus: Calculus, text: string, options: RunOptions = {}): string {
  let output = "";
  for (const report of new Session(calculus).run(text, options)) {
    output += formatReport(report, { spelling: options.spelling, width: options.width });
    if (report.diagnostic === undefined) continue;
    const { span, code, message } = report.diagnostic;
    const line = text.slice(0, span.start).split("\n").length;
    output += `line ${line}: error[${code}]: ${message}\n`;
  }
  return output;
}
