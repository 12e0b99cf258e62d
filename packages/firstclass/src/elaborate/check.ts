/** Expression checking (Figure 7.16): this is where sealing defines abstract types. */
import type { Term } from "../fc/syntax.js";
import { showing, within } from "../match/context.js";
import { match } from "../match/delay.js";
import { failCycle } from "../match/errors.js";
import { normalise } from "../match/normalise.js";
import { subtype } from "../match/subtype.js";
import { convert } from "../semantic/output.js";
import { pairLeaves, rootsOf } from "../semantic/queries.js";
import { newUnknown, pathOf, type Rigid, type Type } from "../semantic/types.js";
import { printExpression } from "../surface/print.js";
import type { Expression, ExpressionForm } from "../surface/syntax.js";
import { at, joinEffects, type Context, type Elaborated, type Group } from "./context.js";
import { checkFunction } from "./functions.js";
import { typeOf } from "./lookup.js";
import { synthesize } from "./synthesize.js";

/** Γ ⊢ E ⇐ι ᾱ. Σ ⇝ e, where the `abstracts` ᾱ have been hoisted already. */
export function check(
  outer: Context,
  expression: Expression,
  type: Type,
  abstracts: readonly Rigid[] = [],
): Elaborated {
  const context = at(outer, expression.span);
  const { recorder, printer } = context.run;
  recorder?.open(
    [printExpression(expression), " ⇐ ", printer.print(type)],
    expression.tag === "If" ? "IfCheck" : "Coerce",
    within(context),
  );
  const result =
    expression.tag === "If"
      ? checkIf(context, expression, type, abstracts)
      : implement(context, abstracts, (inner) => coerce(inner, expression, type));
  recorder?.close();
  return result;
}

export function checkCondition(context: Context, condition: Expression): Elaborated {
  return check(context, condition, { tag: "Base", name: "bool" });
}

function checkIf(
  context: Context,
  expression: ExpressionForm<"If">,
  type: Type,
  abstracts: readonly Rigid[],
): Elaborated {
  const condition = checkCondition(context, expression.condition);
  const yes = check(context, expression.yes, type, abstracts);
  const no = check(context, expression.no, type, abstracts);
  return {
    effect: joinEffects(condition, yes, no),
    code: () => ({ tag: "If", condition: condition.code(), yes: yes.code(), no: no.code() }),
  };
}

/** Runs `checkBody` under an axiom c : α ~ α̂ for each abstract type. */
function implement(
  context: Context,
  abstracts: readonly Rigid[],
  checkBody: (context: Context) => Elaborated,
): Elaborated {
  if (abstracts.length === 0) return checkBody(context);
  const { output } = context.run;
  const added = abstracts.map((variable) => {
    const implementation = newUnknown(context.scope, variable.kind);
    return [variable, { name: output.freshName("c"), implementation }] as const;
  });
  const shown = showing(context, (printer) =>
    added.map(([variable, { name, implementation }]) => [
      [name, " : ", printer.print(pathOf(variable))],
      [" ~ ", printer.print(pathOf(implementation))],
    ]),
  );
  const inner = checkBody({ ...shown, axioms: new Map([...context.axioms, ...added]) });
  const code = (): Term =>
    added.reduceRight<Term>((body, [variable, { name, implementation }]) => {
      const [left, right] = [output.variable(variable), output.type(pathOf(implementation))];
      return { tag: "Axiom", name, left, right, body };
    }, inner.code());
  return { effect: "impure", code };
}

function coerce(context: Context, expression: Expression, type: Type): Elaborated {
  const literal = checkFunction(context, expression, type);
  if (literal !== undefined) return { effect: "pure", code: literal };
  const found = synthesize(context, expression, type);
  const conversion = match(context, found.type, type, subtype);
  return { effect: found.effect, code: () => convert(conversion, found.code()) };
}

/**
 * Matches the type members of a record that is being sealed with `goal` before its other members
 * are checked, so that those see what each abstract type is.
 */
export function revealTypes({ context, bindings }: Group, goal: Type): void {
  if (context.axioms.size === 0) return;
  const { type } = normalise(context, goal);
  if (type.tag !== "Record") return;
  const { fuel } = context.run;
  const isOpen = (variable: Rigid): boolean => {
    const axiom = context.axioms.get(variable);
    return axiom !== undefined && axiom.implementation.solution === undefined;
  };
  const aliases = new Map<Rigid, Context>();
  const defined = new Set<Rigid>();
  for (const [label, field] of type.fields) {
    const binding = bindings.get(label);
    if (binding === undefined || !rootsOf(fuel, field).some(isOpen)) continue;
    const place = binding.tag === "Member" ? binding.context : context;
    for (const [found, expected] of pairLeaves(fuel, typeOf(binding), field)) {
      for (const root of rootsOf(fuel, expected).filter(isOpen)) {
        if (rootsOf(fuel, found).includes(root)) aliases.set(root, place);
        else defined.add(root);
        match(place, found, expected, subtype);
      }
    }
  }
  // The occurs check cannot see `type t = A.t`: both sides normalise to one unknown.
  for (const [root, place] of aliases)
    if (isOpen(root) && !defined.has(root)) failCycle(place, root);
}
