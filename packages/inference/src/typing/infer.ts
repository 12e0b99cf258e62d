/** From a term or a constraint to its answer: pose the problem, solve it, and read it back. */
import { attempt, Fuel, reject, type Recorder } from "@knotml/source";
import { findConflict, type Conflict } from "../solvers/conflict.js";
import { isUnknown, verticesUnder, type Problem, type Vertex } from "../solvers/problem.js";
import { solveByRanks } from "../solvers/ranks/solve.js";
import { Reader } from "../solvers/read-back.js";
import { rewrite, solveByRules, type SolverStep, type Strategy } from "../solvers/rules/solve.js";
import { constraints, type Constraint, type Scheme } from "../syntax/constraints.js";
import { Survey, surveyScheme } from "../syntax/survey.js";
import type { Term } from "../syntax/terms.js";
import { types } from "../syntax/types.js";
import { derive } from "./derivation.js";
import type { Environment } from "./environment.js";
import { rejectTypes } from "./errors.js";
import { ConstraintGenerator, mayGeneralise, type Generated } from "./generate.js";
import { checkConstraint, checkScheme } from "./kinding.js";

/** What a judgment needs besides its subject. The last two are for the solver by rules. */
export interface Context {
  readonly environment: Environment;
  readonly recorder?: Recorder | undefined;
  readonly choose?: Strategy;
  onStep?(step: SolverStep): void;
}

type Values = ReadonlyMap<string, Vertex>;

/** The variable for the type of a whole term. */
const whole = types.variable("X");

export interface Inferred {
  readonly generated: Generated;
  readonly problem: Problem;
  readonly scheme: Scheme;
  /** The same environment, with what has been learnt of its weak variables. */
  readonly environment: Environment;
  /** The names of the weak variables, in any solution of the problem. */
  weakNames(values: Values): Map<Vertex, string>;
}

/** The principal scheme of a term. If it `isBound` to a name, the value restriction applies. */
export function inferTerm(term: Term, isBound: boolean, context: Context): Inferred {
  const { environment, recorder } = context;
  const generated = new ConstraintGenerator(environment, new Set([whole.name])).generate(
    term,
    whole,
  );
  const problem = pose(generated.constraint, environment);
  const weak = problem.free.filter(isWeak);
  const values = solve(problem, context);
  const isWeakened = isBound && !mayGeneralise(term, environment);
  const weakNames = (solution: Values): Map<Vertex, string> =>
    nameWeak(solution, isWeakened ? [...weak, whole.name] : weak, environment);
  if (values === undefined) {
    const conflict = findConflict(problem);
    if (recorder) derive({ generated, problem, weakNames }, recorder, conflict);
    return rejectTypes(conflict);
  }
  if (recorder) derive({ generated, problem, weakNames }, recorder);
  const names = weakNames(values);
  const scheme = new Reader(names).generalise(values.get(whole.name) as Vertex);
  return { generated, problem, scheme, weakNames, environment: learn(environment, values, names) };
}

export type Solved = { readonly problem: Problem } & (
  | { readonly satisfiable: true; readonly solvedForm: Constraint }
  | { readonly satisfiable: false; readonly conflict: Conflict }
);

export function solveWritten(constraint: Constraint, context: Context): Solved {
  const { environment } = context;
  const { names, freeVariables } = new Survey(constraint);
  checkConstraint(constraint, environment);
  const problem = pose(new ConstraintGenerator(environment, names).expand(constraint), environment);
  const values = solve(problem, context);
  if (values === undefined) return { problem, satisfiable: false, conflict: findConflict(problem) };
  const wanted = new Map([...freeVariables].map((name) => [name, values.get(name) as Vertex]));
  const known = [...values].filter(([, vertex]) => isUnknown(vertex));
  const reader = new Reader(
    known.map(([name, vertex]) => [vertex.find(), name]),
    values.keys(),
  );
  return { problem, satisfiable: true, solvedForm: reader.solvedForm(wanted) };
}

/** The simplest scheme that has the same instances. Free variables are taken to be quantified. */
export function simplifyScheme(written: Scheme, context: Context): Scheme {
  const { environment } = context;
  checkScheme(written, environment);
  const { names, freeVariables } = surveyScheme(written);
  const scheme = { ...written, variables: [...freeVariables, ...written.variables] };
  const constraint = new ConstraintGenerator(environment, names).expand(
    constraints.instance(scheme, whole),
  );
  const problem = pose(constraint, environment);
  if (problem.free.some(isWeak)) {
    reject(undefined, "weak-scheme", "this scheme depends on a type that is not yet known");
  }
  const values = solve(problem, context) ?? rejectTypes(findConflict(problem));
  return new Reader().generalise(values.get(whole.name) as Vertex);
}

/** Closes a constraint with just the part of the environment that it reaches. */
function pose(constraint: Constraint, environment: Environment): Problem {
  const { freeIdentifiers, freeVariables } = new Survey(constraint);
  const given = new Map<string, Scheme>();
  const free = new Set(freeVariables);
  const reach = (scheme: Scheme): void =>
    surveyScheme(scheme).freeVariables.forEach((name) => free.add(name));
  for (const [name, place] of freeIdentifiers) {
    const scheme = environment.schemes.get(name);
    if (scheme === undefined) reject(place?.span, "unbound-variable", `\`${name}\` is not defined`);
    given.set(name, scheme);
    reach(scheme);
  }
  const facts: Constraint[] = [];
  // What one weak variable is may mention others, which this loop then reaches.
  for (const name of free) {
    const known = environment.weak.get(name);
    if (known === undefined) continue;
    facts.push(constraints.instance(known, types.variable(name)));
    reach(known);
  }
  const recursive = environment.settings.types === "recursive";
  return { constraint: constraints.and([...facts, constraint]), free: [...free], given, recursive };
}

/** A step of the solver by rules costs a unit for each member of each multi-equation. */
const mostRewriting = 1_000_000;

function solve(problem: Problem, context: Context): Values | undefined {
  if (context.environment.settings.solver === "ranks") {
    const outcome = solveByRanks(problem, new Fuel());
    return outcome.ok ? outcome.values : undefined;
  }
  function* watched(): Iterable<SolverStep> {
    for (const step of rewrite(problem, new Fuel(mostRewriting), context.choose)) {
      context.onStep?.(step);
      yield step;
    }
  }
  const outcome = attempt(() => solveByRules(problem, watched()));
  if (outcome.ok) return outcome.value.ok ? outcome.value.values : undefined;
  return reject(undefined, outcome.diagnostic.code, outcome.diagnostic.message, {
    help: "The rewrite rules are for small programs. Try `switch solver ranks;`.",
  });
}

const weakPrefix = "_X";
const isWeak = (name: string): boolean => name.startsWith(weakPrefix);

/** Names the unknowns that `roots` dominate, which must not be generalised. Old names stay. */
function nameWeak(
  values: Values,
  roots: readonly string[],
  environment: Environment,
): Map<Vertex, string> {
  const vertexOf = (name: string): Vertex => (values.get(name) as Vertex).find();
  const stillUnknown = roots.filter((name) => isWeak(name) && !environment.weak.has(name));
  // Where two have become one, the older name is entered last and so wins.
  stillUnknown.sort((one, other) => other.localeCompare(one, "en", { numeric: true }));
  const names = new Map(stillUnknown.map((name) => [vertexOf(name), name]));
  let count = environment.weakCount;
  for (const vertex of verticesUnder(roots.map(vertexOf))) {
    if (!isUnknown(vertex)) names.delete(vertex);
    else if (!names.has(vertex)) names.set(vertex, weakPrefix + String((count += 1)));
  }
  return names;
}

function learn(
  environment: Environment,
  values: Values,
  names: ReadonlyMap<Vertex, string>,
): Environment {
  let { weak, weakCount } = environment;
  for (const [name, vertex] of values) {
    if (!isWeak(name) || names.get(vertex.find()) === name) continue;
    weak = weak.set(name, new Reader(names).generalise(vertex));
  }
  for (const name of names.values()) if (!values.has(name)) weakCount += 1;
  return { ...environment, weak, weakCount };
}
