/** Finds the bindings of the library's IL that a program depends on, for the kernel to check. */
import type { Binding, Pattern } from "@knotml/modules";

/** The library's top-level bindings are numbered in order, across its units. */
export interface BindingIndex {
  readonly units: readonly (readonly [id: string, count: number])[];
  /** The bindings of each variable. A constructor variable may have several. */
  readonly binders: Readonly<Record<string, readonly number[]>>;
  /** For each binding, the earlier ones whose variables it mentions. */
  readonly needs: readonly (readonly number[])[];
}

export function indexBindings(
  units: readonly { readonly id: string; readonly bindings: readonly Binding[] }[],
): BindingIndex {
  const binders: Record<string, number[]> = {};
  const needs: number[][] = [];
  for (const binding of units.flatMap(({ bindings }) => bindings)) {
    const number = needs.push(bindersOfMentions([binding], binders)) - 1;
    for (const variable of variablesBoundBy(binding)) (binders[variable] ??= []).push(number);
  }
  return { units: units.map(({ id, bindings }) => [id, bindings.length]), binders, needs };
}

/** The numbers of the bindings that `program` needs, directly or not. */
export function slice(index: BindingIndex, program: readonly Binding[]): Set<number> {
  const needed = new Set(bindersOfMentions(program, index.binders));
  // The set grows while it is walked.
  for (const number of needed) for (const other of index.needs[number] ?? []) needed.add(other);
  return needed;
}

/** Takes every string in the IL for a variable: a binding too many does no harm. */
function bindersOfMentions(
  bindings: readonly Binding[],
  binders: BindingIndex["binders"],
): number[] {
  const strings = new Set<string>();
  const nodes = new Set<object>(bindings);
  for (const node of nodes) {
    for (const key in node) {
      const value = (node as Record<string, unknown>)[key];
      if (typeof value === "string") strings.add(value);
      else if (typeof value === "object" && value && key !== "span") nodes.add(value);
    }
  }
  return [...strings].flatMap((text) =>
    Object.hasOwn(binders, text) ? (binders[text] ?? []) : [],
  );
}

function variablesBoundBy(binding: Binding): string[] {
  switch (binding.tag) {
    case "Functions":
      return binding.functions.map(({ variable }) => variable);
    case "Recursive":
      return binding.members.map(({ variable }) => variable);
    case "Destructure":
      return variablesOf(binding.pattern);
    default:
      return "variable" in binding && binding.variable !== "_" ? [binding.variable] : [];
  }
}

function variablesOf(pattern: Pattern | undefined): string[] {
  switch (pattern?.tag) {
    case "Bind":
      return [pattern.variable, ...variablesOf(pattern.pattern)];
    case "Record":
      return pattern.fields.flatMap(({ value }) => variablesOf(value));
    case "Ref":
      return variablesOf(pattern.content);
    case "List":
    case "Vector":
      return pattern.items.flatMap(variablesOf);
    case "Or":
      return variablesOf(pattern.alternatives[0]);
    default:
      return pattern && "argument" in pattern ? variablesOf(pattern.argument) : [];
  }
}
