import {
  defineCalculus,
  doc,
  drawingView,
  type Calculus,
  type Doc,
  type Drawing,
  type Recorder,
} from "@knotml/source";
import { showAssignment, showEntailment } from "../integers/text.js";
import { contextOf, type Constraint } from "./context.js";
import { declare, initialEnvironment, type Declared, type Environment } from "./declarations.js";
import { printState, printValue, redex, start, step, type State } from "./machine.js";
import { notation, parsePhrase } from "./parse.js";
import { printDeclaration, printPhrase, printTerm, printTyped } from "./print.js";
import type { Phrase } from "./syntax.js";

/** An accepted phrase, with the constraints that it rests on. */
export interface Checked extends Declared {
  readonly phrase: Phrase;
  readonly constraints: readonly Constraint[];
}

function check(phrase: Phrase, environment: Environment, recorder: Recorder | undefined): Checked {
  const context = contextOf(environment, recorder, phrase.trial);
  const declared = declare(context, environment, phrase);
  return {
    ...declared,
    ...(phrase.trial && { environment }),
    phrase,
    constraints: context.work.constraints,
  };
}

function verdictOf({ counterexample }: Constraint): string {
  if (counterexample === undefined) return "valid";
  return counterexample.size === 0 ? "false" : `false when ${showAssignment(counterexample)}`;
}

function printChecked({ phrase, bindings, constraints }: Checked): Doc {
  if (!phrase.trial)
    return bindings.length > 0
      ? doc.join(doc.hardLine, bindings.map(printTyped))
      : printDeclaration(phrase);
  const failures = constraints.filter(({ counterexample }) => counterexample).length;
  const lines = constraints.map((each) => [
    doc.hardLine,
    showEntailment(each.hypotheses, each.goal),
    doc.indent(doc.hardLine, verdictOf(each), "; needed ", each.source),
  ]);
  return [
    `constraints: ${constraints.length - failures} valid, ${failures} false`,
    doc.indent(lines),
  ];
}

function drawConstraints({ constraints }: Checked): Drawing | undefined {
  const rows = constraints.map((each) => ({
    cells: [
      showEntailment(each.hypotheses, each.goal),
      each.source.replaceAll("`", ""),
      verdictOf(each),
    ],
    ...(each.counterexample && ({ tone: "bad" } as const)),
  }));
  return rows.length === 0
    ? undefined
    : { tag: "Table", headings: ["Constraint", "Needed", "Verdict"], rows };
}

/** Dependent ML: types that depend on linear integer indices, which are erased before a run. */
export const dml: Calculus<Phrase, Environment, Checked, State> = defineCalculus({
  name: "dml",
  description: "Dependent ML: types indexed by integers, checked by a solver",
  notation,
  initialEnvironment,
  parsePhrase,
  printPhrase,
  check,
  printChecked,
  start({ phrase, environment: next, erased: [term] }, { values }) {
    const runs = phrase.tag === "Value" && !phrase.trial && !next.assumed.get(phrase.name ?? "-");
    return runs && term ? start(term, values) : undefined;
  },
  step,
  redex,
  printState,
  printValue: (state) =>
    state.result === undefined ? printState(state) : printValue(state.result),
  extend(_, { phrase, environment }, final) {
    const name = phrase.tag === "Value" ? phrase.name : undefined;
    if (name === undefined || final?.result === undefined) return environment;
    return { ...environment, values: environment.values.set(name, final.result) };
  },
  phraseViews: [
    drawingView(
      "constraints",
      "each index constraint, with its source and its verdict",
      drawConstraints,
    ),
    {
      name: "erased",
      description: "the program that runs, which has no indices",
      show: ({ erased }) =>
        erased.length === 0
          ? undefined
          : doc.join(
              doc.hardLine,
              erased.map((term) => printTerm(term)),
            ),
    },
  ],
});
