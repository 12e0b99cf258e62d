/** Checks and runs the phrases of any calculus, off the main thread. */
import { findCalculus } from "@knotml/calculi";
import {
  attempt,
  layout,
  Session,
  type Calculus,
  type Derivation,
  type Diagnostic,
  type Located,
  type PhraseReport,
  type Result,
  type ViewOutput,
} from "@knotml/source";
import { expose } from "comlink";
import { toProblems, type Problem } from "../page/problem.js";
import { fileNameOf, isSameSource, type Program } from "../programs/program.js";
import { Recording, type Frame } from "./recording.js";

export interface Job {
  readonly program: Program;
  readonly stepLimit: number;
}

export interface Answer extends PhraseReport {
  readonly problem: Problem | undefined;
}

const printOptions = { width: 64, maxLength: 100_000 };

/** A program that has been run, with what each of its phrases started from. */
class Run {
  readonly calculus: Calculus;
  readonly answers: Answer[] = [];
  private readonly phrases: readonly Located[];
  private readonly environments: unknown[];
  private recorded: { index: number; recording: Recording | undefined } | undefined;

  constructor(readonly job: Job) {
    const { program, stepLimit } = job;
    const calculus = findCalculus(program.language);
    if (!calculus) throw new Error(`there is no calculus ${program.language}`);
    this.calculus = calculus;
    const file = { name: fileNameOf(program), text: program.text };
    const parsed = calculus.parse(file);
    this.phrases = parsed.ok ? parsed.value : [];
    const session = new Session(calculus);
    this.environments = [session.environment];
    for (const report of session.run(file, { ...printOptions, stepLimit })) {
      const [problem] = toProblems(
        report.diagnostic ? [advise(report.diagnostic)] : [],
        () => file,
      );
      this.answers.push({ ...report, problem });
      this.environments.push(session.environment);
    }
  }

  check(index: number, derive = false): ReturnType<Calculus["check"]> | undefined {
    const phrase = this.phrases[index];
    return phrase && this.calculus.check(phrase, { environment: this.environments[index], derive });
  }

  recording(index: number): Recording | undefined {
    if (this.recorded?.index !== index) this.recorded = { index, recording: this.record(index) };
    return this.recorded.recording;
  }

  private record(index: number): Recording | undefined {
    const verdict = this.check(index);
    if (!verdict?.ok) return undefined;
    const first = attempt(() => this.calculus.start(verdict.value, this.environments[index]));
    if (!first.ok || first.value === undefined) return undefined;
    return new Recording(this.calculus, first.value, this.job.stepLimit);
  }
}

/** Adds the advice that only this page can give. */
function advise(diagnostic: Diagnostic): Diagnostic {
  if (diagnostic.code !== "step-limit") return diagnostic;
  const help = `${diagnostic.help} If it does not, raise the step limit above the editor.`;
  return { ...diagnostic, help };
}

let last: Run | undefined;

function runOf(job: Job): Run {
  const isKnown =
    last?.job.stepLimit === job.stepLimit && isSameSource(last.job.program, job.program);
  if (!last || !isKnown) last = new Run(job);
  return last;
}

const api = {
  /** One answer for each phrase, or a single one for a syntax error. */
  answers: (job: Job): Answer[] => runOf(job).answers,

  derivations(job: Job, index: number): readonly Derivation[] {
    return runOf(job).check(index, true)?.derivations ?? [];
  },

  view(job: Job, index: number, name: string): Result<ViewOutput | undefined> {
    const run = runOf(job);
    const view = run.calculus.definition.phraseViews?.find((each) => each.name === name);
    const verdict = run.check(index);
    return attempt(() => {
      if (!view || !verdict?.ok) return undefined;
      const drawing = view.draw?.(verdict.value);
      const text = drawing ? "" : layout(view.show(verdict.value) ?? "", printOptions);
      return { name, text, drawing };
    });
  },

  /** `preferred` if a view has something to show of it, or else the first such phrase, or -1. */
  firstShown(job: Job, name: string, preferred: number): number {
    const isShown = (index: number): boolean => {
      const shown = api.view(job, index, name);
      return shown.ok && Boolean(shown.value?.drawing ?? shown.value?.text);
    };
    return isShown(preferred) ? preferred : runOf(job).answers.findIndex((_, at) => isShown(at));
  },

  /** Nothing, if the phrase is rejected or has nothing to run. */
  frame(job: Job, index: number, step: number): Frame | undefined {
    return runOf(job).recording(index)?.frame(step);
  },
};

export type CalculusApi = typeof api;

expose(api);
