/** Answers a question, and keeps the four kinds of answer apart. */
import type { Recorder } from "@knotml/source";
import { toANormal } from "./language/a-normal.js";
import { term, type Term } from "./language/terms.js";
import { run, type Outcome } from "./machine/run.js";
import { initialState, type State } from "./machine/step.js";
import { sameValue, type Pair } from "./machine/values.js";
import { recordProof, type Lead } from "./proof/goal.js";
import { prove } from "./proof/prove.js";
import { mapPair, type Question } from "./question.js";
import { hole } from "./search/experiment.js";
import { Search, type Searched } from "./search/search.js";

export type Answer =
  /** There is a proof, which is the derivation. */
  | { readonly tag: "Equivalent" }
  /** `context` is a function. Applied to the two terms, it has these outcomes. */
  | { readonly tag: "Different"; readonly context: Term; readonly outcomes: Pair<Outcome> }
  /**
   * An operation takes related inputs out of the relation. The packages may be equivalent still.
   */
  | {
      readonly tag: "RelationFails";
      /** Its labels, joined by dots. Empty if the package holds no record. */
      readonly operation: string;
      readonly inputs: readonly Pair[];
      readonly outcomes: Pair<Outcome>;
    }
  /** Neither a proof nor a context was found. `tested` is the search against the relations. */
  | { readonly tag: "Unknown"; readonly searched: Searched; readonly tested?: Searched };

/** The first states of a context's runs against the two terms. */
export function runsOf(context: Term, { terms, definitions }: Question): Pair<State> {
  return mapPair(terms, (each) => initialState(toANormal(term.apply(context, each)), definitions));
}

export function answer(question: Question, recorder: Recorder | undefined): Answer {
  const proved = prove(question);
  if ("leads" in proved) return refute(question, proved.leads);
  if (recorder !== undefined) recordProof(recorder, proved.proof);
  return { tag: "Equivalent" };
}

/** The answer to a question that has no proof. */
export function refute(question: Question, leads: readonly Lead[]): Answer {
  const { terms, definitions, relations, bounds } = question;
  const outcomes = mapPair(
    terms,
    (each) => run(initialState(each, definitions), bounds.steps).outcome,
  );
  const { left, right } = outcomes;
  if (left.tag !== "Returns" || right.tag !== "Returns") return judgeByEndings(question, outcomes);
  const values = { left: left.value, right: right.value };
  const test = relations.length > 0 ? new Search(question, values).find(leads) : undefined;
  if (test?.finding?.isUnderRelation) {
    const { labels, inputs, outcomes } = test.finding;
    return { tag: "RelationFails", operation: labels.join("."), inputs, outcomes };
  }
  const { finding, searched } = new Search({ ...question, relations: [] }, values).find(
    test === undefined ? leads : [],
  );
  const difference = finding && confirm(finding.context, question);
  return difference ?? { tag: "Unknown", searched, tested: test?.searched };
}

/** For terms of which one gives no value. */
function judgeByEndings(question: Question, outcomes: Pair<Outcome>): Answer {
  const { type, bounds } = question;
  const unfinished = Object.values(outcomes).filter(({ tag }) => tag === "Unfinished").length;
  const isGround = type.tag === "Int" || type.tag === "Bool";
  const context = term.lambda(hole, type, isGround ? term.variable(hole) : term.constant(true));
  const searched = { contexts: 0, depth: 0, stepLimit: bounds.steps, unfinished };
  const difference = unfinished === 0 ? confirm(context, question) : undefined;
  return difference ?? { tag: "Unknown", searched };
}

/**
 * The search is not trusted: its context is run again, whole, as the user would run it. Unequal
 * constants show a difference (Exercise 7.5.10), and so does a value against a run that repeats.
 */
function confirm(context: Term, question: Question): Answer | undefined {
  const limit = 3 * question.bounds.steps;
  const outcomes = mapPair(runsOf(context, question), (state) => run(state, limit).outcome);
  const { left, right } = outcomes;
  if (left.tag === "Unfinished" || right.tag === "Unfinished") return undefined;
  const bothReturn = left.tag === "Returns" && right.tag === "Returns";
  const agree = bothReturn ? sameValue(left.value, right.value, 1) : left.tag === right.tag;
  return agree ? undefined : { tag: "Different", context, outcomes };
}
