import {
  defineCalculus,
  doc,
  memoryView,
  reject,
  unreachable,
  type Calculus,
  type Doc,
  type Recorder,
  type View,
} from "@knotml/source";
import { settle, step, type State } from "./machine/machine.js";
import { drawStore, printState, printValue, redex } from "./machine/show.js";
import { freeVariables, suspensions } from "./machine/substitute.js";
import type { Problem } from "./solvers/problem.js";
import type { Scheme } from "./syntax/constraints.js";
import { switches, type Phrase } from "./syntax/phrases.js";
import { terms, type Term } from "./syntax/terms.js";
import { notation } from "./text/notation.js";
import { parsePhrase } from "./text/parse-phrases.js";
import { printConstraint, printScheme } from "./text/print-constraints.js";
import { printPhrase } from "./text/print-phrases.js";
import { declareData, declareType } from "./typing/data.js";
import type { Subject } from "./typing/elaboration.js";
import { initialEnvironment, type Environment } from "./typing/environment.js";
import { describeFailure } from "./typing/errors.js";
import { inferTerm, simplifyScheme, solveWritten, type Solved } from "./typing/infer.js";
import { describeKind, kindsIn, type Kind } from "./typing/kinding.js";
import { drawType, listType } from "./views/graphs.js";
import { drawRun, printRun } from "./views/solver.js";
import { printExplicit } from "./views/typed.js";

/** An accepted phrase. */
export interface Checked {
  readonly phrase: Phrase;
  /** The environment of the next phrase, but for what a run adds. */
  readonly environment: Environment;
  /** The principal scheme of a term, or the simplest form of an assumed one. */
  readonly scheme?: Scheme;
  readonly solved?: Solved;
  readonly kinds?: ReadonlyMap<string, Kind>;
  /** What the views and the machine start from. */
  readonly inferred?: Subject;
}

function check(phrase: Phrase, environment: Environment, recorder: Recorder | undefined): Checked {
  switch (phrase.tag) {
    case "Switch": {
      const settings = { ...environment.settings, [phrase.name]: phrase.value };
      return { phrase, environment: { ...environment, settings } };
    }
    case "Value": {
      const isBound = phrase.name !== undefined && !phrase.recursive;
      const inferred = inferTerm(termOf(phrase), isBound, { environment, recorder });
      const { scheme } = inferred;
      return {
        phrase,
        inferred,
        scheme,
        environment: define(inferred.environment, phrase, scheme),
      };
    }
    case "Assume": {
      const scheme = simplifyScheme(phrase.scheme, { environment });
      return { phrase, scheme, environment: define(environment, phrase, scheme) };
    }
    case "Unchecked": {
      const lacking = [...freeVariables(phrase.term)].find((name) => !environment.values.get(name));
      if (lacking !== undefined) reject(phrase.span, "no-value", `\`${lacking}\` has no value`);
      return { phrase, environment };
    }
    case "Type":
      return { phrase, environment: declareType(environment, phrase) };
    case "Data":
      return { phrase, environment: declareData(environment, phrase.definitions) };
    case "Solve":
      return { phrase, environment, solved: solveWritten(phrase.constraint, { environment }) };
    case "Kind":
      return { phrase, environment, kinds: kindsIn(phrase.type, environment) };
    default:
      return unreachable(phrase);
  }
}

/** `val rec f = t` binds `letrec f = t in f`. */
function termOf({ name = "", recursive, term }: Phrase & { tag: "Value" }): Term {
  return recursive ? terms.letrec(name, term, terms.variable(name)) : term;
}

/** The variable has no value until its phrase has run. */
function define(
  environment: Environment,
  { name }: { name?: string },
  scheme: Scheme,
): Environment {
  if (name === undefined) return environment;
  const { schemes, values } = environment;
  return {
    ...environment,
    schemes: schemes.set(name, scheme),
    values: values.set(name, undefined),
  };
}

function printChecked({ phrase, scheme, solved, kinds }: Checked): Doc {
  if (scheme) return doc.hang(`${("name" in phrase && phrase.name) || "-"} :`, printScheme(scheme));
  if (solved?.satisfiable) return printConstraint(solved.solvedForm);
  if (solved) {
    const demands = solved.conflict.places.toReversed().map(({ demand }) => [doc.hardLine, demand]);
    return [`false, since ${describeFailure(solved.conflict.failure)}`, doc.indent(demands)];
  }
  if (kinds) {
    const lines = [...kinds].map(([name, kind]) => `${name} is ${describeKind(kind)}`);
    return doc.join(doc.hardLine, lines.length > 0 ? lines : ["well kinded"]);
  }
  return phrase.tag === "Unchecked" ? "- : ?" : printPhrase(phrase);
}

/** A term that needs an assumed variable has a type, but does not run. */
function start({ phrase }: Checked, { values, store }: Environment): State | undefined {
  if (phrase.tag !== "Value" && phrase.tag !== "Unchecked") return undefined;
  const term = phrase.tag === "Value" ? termOf(phrase) : phrase.term;
  const needed: [string, Term][] = [];
  for (const name of freeVariables(term)) {
    const value = values.get(name);
    if (value === undefined) return undefined;
    needed.push([name, value]);
  }
  return settle({ frames: undefined, term: suspensions.substitute(term, needed) }, store);
}

/** What an unchecked term did to the store is forgotten, since it may have broken its typing. */
function extend(_: Environment, checked: Checked, final: State | undefined): Environment {
  const { phrase, environment } = checked;
  if (phrase.tag !== "Value" || final === undefined) return environment;
  const { values } = environment;
  const defined = phrase.name === undefined ? values : values.set(phrase.name, final.term);
  return { ...environment, values: defined, store: final.store };
}

function ofProblem<Shown>(
  show: (problem: Problem) => Shown,
): (checked: Checked) => Shown | undefined {
  return ({ inferred, solved }) => {
    const problem = (inferred ?? solved)?.problem;
    return problem && show(problem);
  };
}

const phraseViews: readonly View<Checked>[] = [
  {
    name: "constraint",
    description: "the generated constraint, in which X is the type of the phrase",
    show: ofProblem(({ constraint }) => printConstraint(constraint)),
  },
  {
    name: "solver",
    description: "each state of the solver by rules, with its ranks and its graph of types",
    show: ofProblem(printRun),
    draw: ofProblem(drawRun),
  },
  {
    name: "graph",
    description: "the type as a graph, with its sharing and its cycles",
    show: ({ inferred }) => inferred && listType(inferred),
    draw: ({ inferred }) => inferred && drawType(inferred),
  },
  {
    name: "typed",
    description: "the term with every type written out",
    show: ({ inferred }) => inferred && printExplicit(inferred),
  },
];

/** ML type inference by constraints: Pottier and Rémy's chapter 10 of ATTAPL. */
export const hmx: Calculus<Phrase, Environment, Checked, State> = defineCalculus({
  name: "hmx",
  description: "ML type inference by constraints, with recursive types and rows",
  notation,
  initialEnvironment,
  parsePhrase,
  printPhrase,
  check,
  printChecked,
  start,
  step,
  redex,
  printState,
  printValue: ({ term }) => printValue(term),
  extend,
  switches,
  phraseViews,
  stateViews: [memoryView("store", "the store", drawStore)],
});
