import {
  defineCalculus,
  doc,
  drawingView,
  inline,
  type Calculus,
  type Doc,
  type Drawing,
  type TableRow,
} from "@knotml/source";
import { phraseFuel } from "../shared/rules.js";
import { binders } from "./binders.js";
import { check, type Checked } from "./check.js";
import { emptyEnvironment, type Environment } from "./judgments.js";
import { closed, load, redex, showState, showValue, step, type State } from "./machine.js";
import { splitPhrase } from "./split.js";
import type { Node } from "./syntax.js";
import { notation } from "./text/notation.js";
import { readPhrase, showPhrase, switches, type Phrase } from "./text/phrase.js";
import { show } from "./text/print.js";

/** A term or a module that needs an assumed one has a type, but does not run. */
function start({ phrase }: Checked, { scope, values }: Environment): State | undefined {
  if (phrase.tag !== "Term" && phrase.tag !== "Module") return undefined;
  const subject = phrase.tag === "Term" ? phrase.term : phrase.module;
  const needed: [string, Node][] = [];
  for (const name of binders.free(subject)) {
    const value = values.get(name);
    if (value !== undefined) needed.push([name, value]);
    else if (scope.get(name)?.sort !== "type") return undefined;
  }
  return load(subject, needed);
}

function extend(_: Environment, { phrase, environment }: Checked, final?: State): Environment {
  if (final === undefined || !("name" in phrase) || phrase.name === undefined) return environment;
  return { ...environment, values: environment.values.set(phrase.name, closed(final.term)) };
}

const mostStepsDrawn = 200;

function drawReductions({ reductions }: Checked): Drawing | undefined {
  if (reductions.length === 0) return undefined;
  const rows = reductions.slice(0, mostStepsDrawn).map(({ rule, from, to }): TableRow => ({
    cells: [rule, inline(show(from), 60), inline(show(to), 60)],
  }));
  const unshown = reductions.length - rows.length;
  if (unshown > 0) rows.push({ cells: [`${unshown} more`], tone: "faint" });
  return { tag: "Table", headings: ["rule", "from", "to"], rows };
}

function showSplit(checked: Checked): Doc | undefined {
  if (!checked.environment.features.sums) return undefined;
  const phrases = splitPhrase(checked.phrase, checked.interface, phraseFuel());
  const lines = phrases.map((phrase) => [showPhrase(phrase), ";"]);
  return lines.length > 0 ? doc.join(doc.hardLine, lines) : undefined;
}

/** Three ways to define a type: chapter 9, by Stone. */
export const definitions: Calculus<Phrase, Environment, Checked, State> = defineCalculus({
  name: "definitions",
  description: "Type definitions: in the context, in interfaces, and as singleton kinds",
  notation,
  initialEnvironment: emptyEnvironment,
  parsePhrase: readPhrase,
  printPhrase: showPhrase,
  check,
  printChecked: ({ answer }) => answer,
  start,
  step,
  redex,
  printState: showState,
  printValue: ({ term }) => showValue(term),
  extend,
  switches,
  phraseViews: [
    drawingView("reductions", "the β-steps and δ-steps that the checker took", drawReductions),
    { name: "split", description: "with `sums`, the phrase in singleton kinds", show: showSplit },
  ],
});
