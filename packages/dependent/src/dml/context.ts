/** The Γ of Figure 2-10: term variables, index variables and constraints. */
import {
  Fuel,
  NameMap,
  reject,
  type Doc,
  type JudgmentDetails,
  type Recorder,
  type Span,
} from "@knotml/source";
import { formula, isTrue, type Formula } from "../integers/formula.js";
import { linear, type Assignment, type Linear } from "../integers/linear.js";
import { refute } from "../integers/solver.js";
import { showAssignment, showEntailment, showFormula } from "../integers/text.js";
import { printType } from "./print.js";
import type { Quantified, Type, Typed } from "./syntax.js";
import { freeIndices, instantiate, quantify } from "./types.js";

/** An index variable with what is known of it, or a constraint alone. */
export interface Assumption {
  readonly variable?: string;
  readonly condition: Formula;
}

export interface Family {
  /** The family at its own parameters, under a Σ for each. For an abbreviation, its definition. */
  readonly whole: Type;
  readonly arity: number;
  readonly constructors?: readonly Typed[];
}

export interface Declarations {
  /** What the members of each sort satisfy, as a formula about `member`. */
  readonly sorts: NameMap<Formula>;
  readonly families: NameMap<Family>;
  readonly variables: NameMap<Type>;
  /** The variables that are constructors, which make values when they are applied to values. */
  readonly constructors: NameMap<Type>;
}

export const member = "•";

/** One question that the checker asked the solver. */
export interface Constraint {
  readonly hypotheses: readonly Formula[];
  readonly goal: Formula;
  /** Why it was asked. */
  readonly source: string;
  readonly span: Span | undefined;
  /** Absent if it holds. */
  readonly counterexample: Assignment | undefined;
}

/** What is shared by all the judgments of one phrase. */
interface Work {
  readonly fuel: Fuel;
  readonly recorder: Recorder | undefined;
  readonly constraints: Constraint[];
  /** Whether to go on after a constraint fails. */
  readonly isTrial: boolean;
  /** Counts the names that have been made up. */
  names: number;
}

export interface Context extends Declarations {
  /** The checker's name for each index variable that the program can mention. */
  readonly indices: NameMap<string>;
  readonly taken: NameMap<true>;
  readonly assumptions: readonly Assumption[];
  readonly locals: readonly Typed[];
  readonly work: Work;
}

export function contextOf(
  declarations: Declarations,
  recorder?: Recorder,
  isTrial = false,
): Context {
  const { sorts, families, variables, constructors } = declarations;
  const work = { fuel: new Fuel(), recorder, constraints: [], isTrial, names: 0 };
  return {
    sorts,
    families,
    variables,
    constructors,
    indices: NameMap.of(),
    taken: NameMap.of(),
    assumptions: [],
    locals: [],
    work,
  };
}

export function freshIndex({ taken, work }: Context, hint: string): string {
  const base = hint.replace(/(?<=.)\d+$/, "").replace(/^_$/, "i");
  let name = hint === "_" ? base : hint;
  while (taken.has(name)) name = `${base}${(work.names += 1)}`;
  return name;
}

/** Γ, x : I for a name that is fresh. The program knows it as `written`, if at all. */
export function addIndex(
  context: Context,
  variable: string,
  condition: Formula,
  written?: string,
): Context {
  return {
    ...context,
    indices: written === undefined ? context.indices : context.indices.set(written, variable),
    taken: context.taken.set(variable, true),
    assumptions: [...context.assumptions, { variable, condition }],
  };
}

export function assume(context: Context, condition: Formula): Context {
  return { ...context, assumptions: [...context.assumptions, { condition }] };
}

export interface Opened {
  readonly context: Context;
  readonly type: Type;
}

/** Goes under one quantifier. */
export function enter(
  context: Context,
  type: Quantified,
  written?: string,
  hint = written ?? type.variable,
): Opened & { index: Linear } {
  const variable = freshIndex(context, hint);
  const index = linear.variable(variable);
  const { condition, body } = instantiate(type, index, context.work.fuel);
  return { context: addIndex(context, variable, condition, written), type: body, index };
}

/**
 * Takes apart the sums of a value's type, and assumes what they say. The index of a variable of
 * type `Int` is named after it, so that constraints can be read.
 */
export function open(context: Context, type: Type, owner?: string): Opened {
  context.work.fuel.spend();
  if (type.tag === "Sigma") {
    const inner = enter(context, type, undefined, type.body.tag === "Family" ? owner : undefined);
    return open(inner.context, inner.type);
  }
  if (type.tag !== "Product") return { context, type };
  const first = open(context, type.first);
  const second = open(first.context, type.second);
  return {
    context: second.context,
    type: { tag: "Product", first: first.type, second: second.type },
  };
}

/** The inverse of `open`: a sum over the indices that have come since `outer`, so none escapes. */
export function close(outer: Context, { context, type }: Opened): Type {
  const added = context.assumptions.slice(outer.assumptions.length);
  if (!added.some(({ variable = "" }) => freeIndices(type).has(variable))) return type;
  return added.reduceRight(
    (body, { variable, condition }) =>
      variable ? quantify("Sigma", variable, condition, body) : body,
    type,
  );
}

export function bindVariable(outer: Context, name: string, given: Type): Context {
  const { context, type } = open(outer, given, name);
  if (name === "_") return context;
  return {
    ...context,
    variables: context.variables.set(name, type),
    locals: [...context.locals, { name, type }],
  };
}

export interface Source {
  readonly span: Span | undefined;
  /** Completes "needed…": "for `nil` to have type `Vector[1]`". */
  readonly describe: () => string;
}

/** Γ ⊨ P, for each different conjunct of P. */
export function demand(context: Context, goal: Formula, source: Source): void {
  const parts = goal.tag === "And" ? goal.parts : [goal];
  const distinct = new Map(parts.map((part) => [showEntailment([], part), part]));
  for (const part of distinct.values()) demandOne(context, part, source);
}

function demandOne(context: Context, goal: Formula, { span, describe }: Source): void {
  const { recorder, constraints, isTrial } = context.work;
  const hypotheses = context.assumptions
    .map(({ condition }) => condition)
    .filter((each) => !isTrue(each));
  const counterexample = refute(hypotheses, goal);
  const source = describe();
  constraints.push({ hypotheses, goal, source, span, counterexample });
  recorder?.open(showEntailment(hypotheses, goal) + (counterexample && isTrial ? " fails" : ""));
  if (counterexample !== undefined && !isTrial) {
    const values = counterexample.size > 0 ? ` when ${showAssignment(counterexample)}` : "";
    reject(span, "constraint-fails", `\`${showEntailment(hypotheses, goal)}\` fails${values}`, {
      note: `It is needed ${source}.`,
    });
  }
  recorder?.close();
}

export function detailsOf({ assumptions, locals }: Context, minor = false): JudgmentDetails {
  const context = (): Doc[] => [
    ...assumptions.flatMap(({ variable, condition }) => [
      ...(variable ? [`${variable} : int`] : []),
      ...(isTrue(condition) ? [] : [showFormula(condition)]),
    ]),
    ...locals.map(({ name, type }) => [name, " : ", printType(type)]),
  ];
  return { context, minor };
}

export const equation = (left: Linear, right: Linear): Formula => formula.compare(left, "=", right);
