/** Checks and runs the phrases of any calculus, off the main thread. */
import {
  attempt,
  Session,
  type Calculus,
  type Derivation,
  type Located,
  type PhraseReport,
  type SourceFile,
} from "@knotml/source";
import { expose } from "comlink";
import { toProblems, type Problem } from "../page/problem.js";
import { findCalculus } from "../programs/languages.js";
import { fileNameOf, isSameSource, type Program } from "../programs/program.js";
import { Recording, type Frame } from "./recording.js";

export interface Answer extends PhraseReport {
  readonly problem: Problem | undefined;
}

/** A phrase with all that the earlier ones have defined. */
interface Placed {
  readonly phrase: Located;
  readonly environment: unknown;
  recording?: Recording;
}

function calculusOf({ language }: Program): Calculus {
  const calculus = findCalculus(language);
  if (!calculus) throw new Error(`there is no calculus ${language}`);
  return calculus;
}

function fileOf(program: Program): SourceFile {
  return { name: fileNameOf(program), text: program.text };
}

/** The environment after a phrase. As in a `Session`, one that fails defines nothing. */
function environmentAfter(calculus: Calculus, { phrase, environment }: Placed): unknown {
  const after = attempt(() => {
    const verdict = calculus.check(phrase, { environment });
    if (!verdict.ok) return environment;
    const first = calculus.start(verdict.value, environment);
    const run = first === undefined ? undefined : calculus.evaluate(first);
    if (run && run.outcome !== "value") return environment;
    return calculus.definition.extend(environment, verdict.value, run?.state);
  });
  return after.ok ? after.value : environment;
}

let last: { program: Program; phrases: readonly Located[]; placed: Placed[] } | undefined;

function place(program: Program, index: number): Placed | undefined {
  const calculus = calculusOf(program);
  if (!last || !isSameSource(last.program, program)) {
    const parsed = calculus.parse(fileOf(program));
    last = { program, phrases: parsed.ok ? parsed.value : [], placed: [] };
  }
  const { phrases, placed } = last;
  for (const phrase of phrases.slice(placed.length, index + 1)) {
    const before = placed.at(-1);
    const { initialEnvironment } = calculus.definition;
    const environment = before ? environmentAfter(calculus, before) : initialEnvironment;
    placed.push({ phrase, environment });
  }
  return placed[index];
}

function record(calculus: Calculus, { phrase, environment }: Placed): Recording | undefined {
  const verdict = calculus.check(phrase, { environment });
  const first = verdict.ok ? attempt(() => calculus.start(verdict.value, environment)) : verdict;
  return first.ok && first.value !== undefined ? new Recording(calculus, first.value) : undefined;
}

const api = {
  /** One answer for each phrase, or a single one for a syntax error. */
  answers(program: Program): Answer[] {
    const calculus = calculusOf(program);
    const file = fileOf(program);
    const views = calculus.definition.phraseViews?.map(({ name }) => name);
    return [...new Session(calculus).run(file, { views, width: 64 })].map((report) => {
      const [problem] = toProblems(report.diagnostic ? [report.diagnostic] : [], () => file);
      return { ...report, problem };
    });
  },

  derivations(program: Program, index: number): readonly Derivation[] {
    const placed = place(program, index);
    if (!placed) return [];
    const { phrase, environment } = placed;
    return calculusOf(program).check(phrase, { environment, derive: true }).derivations;
  },

  /** Nothing, if the phrase is rejected or has nothing to run. */
  frame(program: Program, index: number, step: number): Frame | undefined {
    const placed = place(program, index);
    if (!placed) return undefined;
    placed.recording ??= record(calculusOf(program), placed);
    return placed.recording?.frame(step);
  },
};

export type CalculusApi = typeof api;

expose(api);
