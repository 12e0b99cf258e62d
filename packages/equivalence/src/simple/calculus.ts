import {
  defineCalculus,
  doc,
  drawingView,
  unreachable,
  type Calculus,
  type Doc,
  type Drawing,
  type Recorder,
} from "@knotml/source";
import { narrow } from "../shared/text.js";
import { compareTerms } from "./algorithm.js";
import {
  accept,
  areEquivalent,
  assume,
  define,
  emptyEnvironment,
  type Environment,
} from "./judgments.js";
import { notation, readPhrase } from "./parse.js";
import { showEquation, showPhrase, showTerm, showType } from "./print.js";
import { reduceFully, type Normalisation } from "./reduction.js";
import { sameTerm, type, type Phrase, type Type } from "./syntax.js";

/** An accepted phrase. */
export interface Checked {
  readonly phrase: Phrase;
  /** The environment of the next phrase. */
  readonly environment: Environment;
  readonly type: Type;
  /** The reduction of each term that the phrase normalises. */
  readonly reductions?: readonly Normalisation[];
  /** For `compare`: whether each method finds the terms equivalent. */
  readonly verdicts?: { readonly byTypes: boolean; readonly byNormalForms: boolean };
}

function check(phrase: Phrase, environment: Environment, recorder: Recorder | undefined): Checked {
  switch (phrase.tag) {
    case "Assume":
    case "Constant": {
      const entry = phrase.tag === "Assume" ? phrase : { type: type.base, isConstant: true };
      const next = phrase.names.reduce((before, name) => assume(before, name, entry), environment);
      return { phrase, environment: next, type: entry.type };
    }
    case "Value": {
      const { context, term, type } = accept(environment, recorder, phrase.term);
      return phrase.name === undefined
        ? { phrase, environment, type, reductions: [reduceFully(term, context.fuel)] }
        : { phrase, environment: define(environment, phrase.name, type, term), type };
    }
    case "Check":
    case "Compare": {
      const left = accept(environment, recorder, phrase.left, phrase.type);
      const right = accept(environment, recorder, phrase.right, left.type);
      const { context, type } = left;
      if (phrase.tag === "Check") {
        compareTerms(context, left.term, right.term, type);
        return { phrase, environment, type };
      }
      const first = reduceFully(left.term, context.fuel);
      const second = reduceFully(right.term, context.fuel);
      const byNormalForms = sameTerm(first.normalForm, second.normalForm, context.fuel);
      const verdicts = { byTypes: areEquivalent(left, right), byNormalForms };
      return { phrase, environment, type, reductions: [first, second], verdicts };
    }
    default:
      return unreachable(phrase);
  }
}

const inWords = (verdict: boolean): string => (verdict ? "equivalent" : "different");

function printChecked({ phrase, type, reductions = [], verdicts }: Checked): Doc {
  if ("names" in phrase) return [phrase.names.join(", "), " : ", showType(type)];
  const normalForms = reductions.map(({ normalForm }) => showTerm(normalForm));
  if (phrase.tag === "Value") {
    const typed = [phrase.name ?? "-", " : ", showType(type)];
    return phrase.name === undefined ? doc.hang([typed, " ="], normalForms) : typed;
  }
  if (verdicts === undefined) return ["⊢ ", showEquation(phrase.left, "≡", phrase.right, type)];
  const { byTypes, byNormalForms } = verdicts;
  const mistake = byTypes === byNormalForms ? "" : ", which is wrong";
  const forms = doc.join([doc.line, "and "], normalForms.slice(0, byNormalForms ? 1 : 2));
  const lines = [
    `by types: ${inWords(byTypes)}`,
    doc.hang(`by normal forms: ${inWords(byNormalForms)}${mistake}:`, forms),
  ];
  const question = showEquation(phrase.left, "≡", phrase.right, type);
  return [question, " ?", doc.indent(lines.map((line) => [doc.hardLine, line]))];
}

const mostStepsDrawn = 100;

function drawReduction({ terms }: Normalisation): Drawing {
  const shown = terms.filter((_, index) => index < mostStepsDrawn || index === terms.length - 1);
  const parts = shown.map((term): Drawing => ({ tag: "Text", text: narrow(showTerm(term)) }));
  const steps = terms.length - 1;
  return { tag: "Steps", caption: `${steps} parallel ${steps === 1 ? "step" : "steps"}`, parts };
}

function drawReductions({ reductions, verdicts }: Checked): Drawing | undefined {
  if (reductions === undefined) return undefined;
  const sides: Drawing = { tag: "Row", parts: reductions.map(drawReduction) };
  if (verdicts === undefined) return sides;
  const { byTypes, byNormalForms } = verdicts;
  const tone = byTypes === byNormalForms ? "good" : "bad";
  const rows = [
    { cells: ["by types", inWords(byTypes)], tone: "good" },
    { cells: ["by normal forms", inWords(byNormalForms)], tone },
  ] as const;
  return { tag: "Column", parts: [{ tag: "Table", rows }, sides] };
}

/** Equivalence of simply typed terms: chapter 6, by Crary. */
export const simple: Calculus<Phrase, Environment, Checked, never> = defineCalculus({
  name: "simple",
  description: "Equivalence of simply typed terms: by types, and by normal forms",
  notation,
  initialEnvironment: emptyEnvironment,
  parsePhrase: readPhrase,
  printPhrase: showPhrase,
  check,
  printChecked,
  extend: (_, checked) => checked.environment,
  phraseViews: [
    drawingView("reductions", "the way of each term to its normal form", drawReductions),
  ],
});
