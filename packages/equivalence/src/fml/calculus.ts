import {
  defineCalculus,
  doc,
  drawingView,
  inline,
  reject,
  unreachable,
  type Calculus,
  type Doc,
  type Recorder,
} from "@knotml/source";
import { answer, type Answer } from "./answer.js";
import { contextOf, defineType, defineValue, emptyEnvironment } from "./environment.js";
import type { Environment } from "./environment.js";
import { drawEvidence, showAnswer, showEvidence } from "./evidence.js";
import { toANormal } from "./language/a-normal.js";
import { resolveType } from "./language/context.js";
import { notation } from "./language/parse.js";
import { showTerm, showType } from "./language/print.js";
import type { Term } from "./language/terms.js";
import type { Type } from "./language/types.js";
import { checkType, typeOf } from "./language/typing.js";
import { redex, showAsTerm, showResult, showState } from "./machine/print.js";
import { initialState, resultOf, step, type State } from "./machine/step.js";
import { readPhrase, showPhrase, type Phrase } from "./phrase.js";
import { pose, type Posed } from "./pose.js";

/** An accepted phrase. A term is in A-normal form. */
export type Checked =
  | { readonly tag: "Type"; readonly name: string; readonly type: Type }
  | { readonly tag: "Value"; readonly name?: string; readonly type: Type; readonly term: Term }
  | Extract<Phrase, { tag: "Bound" }>
  | { readonly tag: "Answer"; readonly answer: Answer; readonly posed: Posed };

function check(phrase: Phrase, environment: Environment, recorder: Recorder | undefined): Checked {
  const context = contextOf(environment, recorder);
  switch (phrase.tag) {
    case "Type":
      return { tag: "Type", name: phrase.name, type: resolveType(context, phrase.type) };
    case "Value": {
      const type = phrase.type
        ? checkType(context, phrase.term, resolveType(context, phrase.type))
        : typeOf(context, phrase.term);
      return { tag: "Value", name: phrase.name, type, term: toANormal(phrase.term) };
    }
    case "Bound":
      return phrase;
    case "Check":
    case "Compare": {
      const posed = pose(phrase, environment, recorder);
      const found = answer(posed.question, recorder);
      if (phrase.tag === "Check") demandProof(found, posed);
      return { tag: "Answer", answer: found, posed };
    }
    default:
      return unreachable(phrase);
  }
}

const refusals = {
  Different: ["not-equivalent", "these terms are different"],
  RelationFails: ["relation-fails", "this relation does not prove the packages equivalent"],
  Unknown: ["unknown", "these terms were neither proved equivalent nor told apart"],
} as const;

function demandProof(found: Answer, posed: Posed): void {
  if (found.tag === "Equivalent") return;
  const [code, message] = refusals[found.tag];
  const lines = showEvidence(found, posed).map((line) => inline(line));
  const note = lines.join(found.tag === "Different" ? " " : "; ");
  reject(undefined, code, message, { note, help: "`compare` gives this as an answer." });
}

function printChecked(checked: Checked): Doc {
  if (checked.tag === "Answer") return showAnswer(checked.answer, checked.posed);
  if (checked.tag === "Bound") return showPhrase(checked);
  const head = checked.tag === "Type" ? `type ${checked.name} =` : `${checked.name ?? "-"} :`;
  return doc.hang(head, showType(checked.type));
}

function extend(before: Environment, checked: Checked, final: State | undefined): Environment {
  if (checked.tag === "Type") return defineType(before, checked.name, checked.type);
  if (checked.tag === "Bound") {
    return { ...before, bounds: { ...before.bounds, [checked.name]: checked.value } };
  }
  if (checked.tag === "Answer" || checked.name === undefined || final === undefined) return before;
  return defineValue(before, checked.name, checked.type, resultOf(final));
}

/** F_ML, and the contextual equivalence of its terms: chapter 7, by Pitts. */
export const fml: Calculus<Phrase, Environment, Checked, State> = defineCalculus({
  name: "fml",
  description: "Contextual equivalence in F_ML: a proof, or a context that tells terms apart",
  notation,
  initialEnvironment: emptyEnvironment,
  parsePhrase: readPhrase,
  printPhrase: showPhrase,
  check,
  printChecked,
  start: (checked, { definitions }) =>
    checked.tag === "Value" ? initialState(checked.term, definitions) : undefined,
  step,
  redex,
  printState: showState,
  printValue: (state) => showResult(resultOf(state)),
  extend,
  phraseViews: [
    drawingView("evidence", "a separating context, run against both terms", (checked: Checked) =>
      checked.tag === "Answer" ? drawEvidence(checked.answer, checked.posed) : undefined,
    ),
    {
      name: "reduced",
      description: "the term in A-normal form",
      show: (checked) => (checked.tag === "Value" ? showTerm(checked.term) : undefined),
    },
  ],
  stateViews: [{ name: "plugged", description: "the state as one term, S[t]", show: showAsTerm }],
});
