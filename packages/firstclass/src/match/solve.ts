/** Gives unknowns their solutions: articulation, UInstantiate and SForget. */
import { mapFields } from "../collections.js";
import { asVariable, freeHeads, isSmall, liftUnknowns } from "../semantic/queries.js";
import { isWithin } from "../semantic/scope.js";
import {
  newUnknown,
  pathOf,
  quantify,
  type Flexible,
  type Head,
  type Rigid,
  type Shape,
  type Type,
  type Unknown,
} from "../semantic/types.js";
import { judgment, within, type TypeContext } from "./context.js";
import type { Obstacle } from "./errors.js";

/**
 * The ᾱ of α̂ ᾱ, if they are distinct variables that α̂ cannot see. Then λᾱ. τ is the only way to
 * make it τ. Any other application of an unknown has to wait.
 */
export function patternOf({ run }: TypeContext, { head, operands }: Flexible): Rigid[] | undefined {
  const variables: Rigid[] = [];
  for (const operand of operands) {
    const variable = asVariable(run.fuel, operand);
    if (variable === undefined || variables.includes(variable)) return undefined;
    if (isWithin(head.scope, variable.scope)) return undefined;
    variables.push(variable);
  }
  return variables;
}

/** The occurs check. It looks through the axioms in scope, as normalisation would. */
export function findCycle(
  context: TypeContext,
  unknown: Unknown,
  type: Type,
): Obstacle | undefined {
  const { fuel } = context.run;
  const heads = freeHeads(fuel, type);
  if (heads.has(unknown)) return { tag: "Occurs" };
  const reached = new Set<Head>(heads); // grows while it is traversed
  for (const variable of reached) {
    const axiom = variable.tag === "Rigid" ? context.axioms.get(variable) : undefined;
    if (axiom === undefined) continue;
    for (const head of freeHeads(fuel, pathOf(axiom.implementation))) {
      if (head === unknown) return { tag: "Cycle", variable: variable as Rigid };
      reached.add(head);
    }
  }
  return undefined;
}

/** Makes α̂ stand for λᾱ. τ, or says why it cannot and changes nothing. */
export function solve(
  context: TypeContext,
  unknown: Unknown,
  parameters: readonly Rigid[],
  type: Type,
): Obstacle | undefined {
  const { fuel } = context.run;
  const solution = quantify("λ", parameters, type);
  if (!isSmall(fuel, type)) return { tag: "Large" };
  const cycle = findCycle(context, unknown, type);
  if (cycle !== undefined) return cycle;
  for (const variable of freeHeads(fuel, solution)) {
    const escapes = variable.tag === "Rigid" && !isWithin(unknown.scope, variable.scope);
    if (escapes) return { tag: "Escape", variable };
  }
  assign(context, unknown, liftUnknowns(fuel, solution, unknown.scope));
  return undefined;
}

function assign({ run }: TypeContext, unknown: Unknown, solution: Type): void {
  unknown.solution = solution;
  run.solved += 1;
}

/** The outer shape that an unknown must take. A record must come with all of its labels. */
export type Template = { readonly tag: "Arrow" | "Proxy" } | Shape<"Record">;

const rules = { Arrow: "AArrow", Proxy: "AType", Record: "ARecord" } as const;

/** Γ ⊢ α̂ :≫ Σ ⇝ τ (Figure 7.20) */
export function articulate(context: TypeContext, unknown: Unknown, template: Template): Type {
  const part = (): Type => pathOf(newUnknown(unknown.scope));
  let type: Type;
  if (template.tag === "Record") type = { tag: "Record", fields: mapFields(template.fields, part) };
  else if (template.tag === "Proxy") type = { tag: "Proxy", carried: part() };
  else type = { tag: "Arrow", domain: part(), effect: "impure", codomain: part() };
  context.run.recorder?.leaf(
    judgment(context, part(), ":>>", type),
    rules[template.tag],
    within(context),
  );
  assign(context, unknown, type);
  return type;
}
