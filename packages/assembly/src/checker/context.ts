/** Ψ, and what is known at one point of a block: its variables, Γ, and DTAL's predicate. */
import type { Formula } from "@knotml/dependent";
import {
  isTrue,
  refute,
  showAssignment,
  showEntailment,
  showFormula,
} from "@knotml/dependent/internal";
import {
  Fuel,
  NameMap,
  reject,
  type Doc,
  type JudgmentDetails,
  type Recorder,
  type Span,
} from "@knotml/source";
import type { Abbreviation, Registers, Type, Variable } from "../syntax.js";
import { printRegisters } from "../text/print.js";
import { argumentFor } from "./types.js";

export type System = "tal0" | "tal1" | "dtal";

/** What holds for a whole program. */
export interface Declarations {
  readonly system: System;
  readonly abbreviations: NameMap<Abbreviation>;
  /** Ψ */
  readonly labels: NameMap<Type>;
}

export interface Context extends Declarations {
  /** What each variable that the text may mention stands for, as an argument. */
  readonly scope: NameMap<Type>;
  /** The names of all the variables in types here, including those that the text cannot mention. */
  readonly taken: NameMap<true>;
  readonly registers: Registers;
  readonly facts: readonly Formula[];
  readonly fuel: Fuel;
  readonly recorder: Recorder | undefined;
  /** Counts the names that have been made up. */
  readonly names: { count: number };
}

export function contextOf(
  { system, abbreviations, labels }: Declarations,
  recorder?: Recorder,
): Context {
  const empty = {
    scope: NameMap.of<Type>(),
    taken: NameMap.of<true>(),
    registers: new Map(),
    facts: [],
  };
  return {
    system,
    abbreviations,
    labels,
    ...empty,
    fuel: new Fuel(),
    recorder,
    names: { count: 0 },
  };
}

/** Adds a variable that differs from all others. The text knows it as `written`, if at all. */
export function addVariable(
  outer: Context,
  hint: Variable,
  written?: string,
): { context: Context; variable: Variable; argument: Type } {
  let name = written ?? hint.name;
  for (const base = name.replace(/_\d+$/, ""); outer.taken.has(name);)
    name = `${base}_${(outer.names.count += 1)}`;
  const variable = { name, kind: hint.kind };
  const argument = argumentFor(variable);
  const scope = written === undefined ? outer.scope : outer.scope.set(written, argument);
  return { context: { ...outer, scope, taken: outer.taken.set(name, true) }, variable, argument };
}

export const assume = (context: Context, fact: Formula): Context =>
  isTrue(fact) ? context : { ...context, facts: [...context.facts, fact] };

export const setRegister = (context: Context, name: string, type: Type): Context => ({
  ...context,
  registers: new Map(context.registers).set(name, type),
});

/** Gives abstract types to those of `names` that Γ leaves out. `sp` gets none, as it may be unique. */
export function mention(outer: Context, names: Iterable<string>): Context {
  let context = outer;
  for (const name of names) {
    if (name === "sp" || context.registers.has(name)) continue;
    const added = addVariable(context, { name: `any_${name}`, kind: "word" });
    context = setRegister(added.context, name, added.argument);
  }
  return context;
}

/** Why `goal` does not follow from the predicate, unless it does. */
export function whyNot({ facts, recorder }: Context, goal: Formula): string | undefined {
  if (isTrue(goal)) return undefined;
  const counterexample = refute(facts, goal);
  if (counterexample === undefined) return void recorder?.leaf(showEntailment(facts, goal));
  const failure = `\`${showEntailment(facts, goal)}\` fails`;
  return counterexample.size > 0 ? `${failure} when ${showAssignment(counterexample)}` : failure;
}

export function demand(
  context: Context,
  goal: Formula,
  span: Span | undefined,
  problem: string,
): void {
  const reason = whyNot(context, goal);
  if (reason !== undefined) reject(span, "constraint-fails", `${problem}: ${reason}`);
}

const order: readonly System[] = ["tal0", "tal1", "dtal"];

export function requireSystem(context: Context, system: System, span: Span | undefined): void {
  if (order.indexOf(context.system) >= order.indexOf(system)) return;
  reject(span, "switched-off", `this needs ${system === "dtal" ? "DTAL" : "TAL-1"}`, {
    help: `Put \`switch system ${system};\` before the program.`,
  });
}

export const showContext = ({ registers, facts }: Context): Doc[] => [
  ...printRegisters(registers),
  ...facts.map((fact) => showFormula(fact)),
];

export const detailsOf = (context: Context): JudgmentDetails => ({
  context: () => showContext(context),
});
