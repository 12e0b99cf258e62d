/** Unification (Figures 7.23 and 7.24). */
import { haveSameLabels, mapFields, zip } from "../collections.js";
import type { Coercion } from "../fc/syntax.js";
import { asVariable } from "../semantic/queries.js";
import {
  isFlexible,
  open,
  pathOf,
  pathsOf,
  rigidIn,
  substitute,
  unknownIn,
  type Flexible,
  type Rigid,
  type Shape,
  type Type,
} from "../semantic/types.js";
import { descend, enterScope, judgment, within, type TypeContext } from "./context.js";
import { delay } from "./delay.js";
import { failMatch, type Obstacle } from "./errors.js";
import {
  applyCoercion,
  coercionOf,
  combine,
  congruence,
  symmetric,
  transitive,
  type Evidence,
  type Premise,
} from "./evidence.js";
import { normalise, unchanged, type Normal } from "./normalise.js";
import { patternOf, solve } from "./solve.js";

const rules = {
  Base: "UBase",
  Path: "URigid",
  Record: "URecord",
  Proxy: "UType",
  Arrow: "UArrow",
  "∀": "UForall",
  "∃": "UExists",
  λ: "ULambda",
} as const;

/** Γ ⊢ Ξ ~ Ξ′ ⇝ γ */
export function unify(context: TypeContext, found: Type, expected: Type): Evidence {
  context.run.recorder?.open(judgment(context, found, "~", expected), "", within(context));
  const [left, right] = [normalise(context, found), normalise(context, expected)]; // UTop
  const evidence = unifyNormal(context, left, right);
  context.run.recorder?.close();
  return evidence;
}

function unifyNormal(context: TypeContext, left: Normal, right: Normal): Evidence {
  if (areIdentical(context, left.given, right.given)) return byRule(context, "URefl", "same");
  let middle: Evidence;
  if (areIdentical(context, left.type, right.type)) middle = byRule(context, "URefl", "same");
  else if (isFlexible(left.type) || isFlexible(right.type))
    return instantiate(context, left, right);
  else middle = unifyShapes(context, left.type, right.type);
  return transitive(left.evidence, middle, symmetric(right.evidence));
}

function byRule({ run }: TypeContext, rule: string, evidence: Evidence): Evidence {
  run.recorder?.rule(rule);
  return evidence;
}

/** Whether two types are one object, or one unknown applied to the same variables. */
function areIdentical({ run }: TypeContext, left: Type, right: Type): boolean {
  if (left === right) return true;
  if (!isFlexible(left) || !isFlexible(right) || left.head !== right.head) return false;
  return zip(left.operands, right.operands).every(([first, second]) => {
    const variable = asVariable(run.fuel, first);
    return variable !== undefined && variable === asVariable(run.fuel, second);
  });
}

/**
 * Solves an unknown on either side. It prefers the types as they were given, so that inference
 * keeps an abstract type's name and does not carry its implementation out of the seal.
 */
function instantiate(context: TypeContext, left: Normal, right: Normal): Evidence {
  const [givenLeft, givenRight] = [unchanged(left.given), unchanged(right.given)];
  const attempts: [Normal, Normal][] = [
    [givenLeft, givenRight],
    [givenLeft, right],
    [left, givenRight],
    [left, right],
  ];
  let obstacle: Obstacle | undefined;
  let mustWait = false;
  for (const [first, second] of attempts) {
    for (const [flexible, other] of flexibleSides(first.type, second.type)) {
      const parameters = patternOf(context, flexible);
      mustWait ||= parameters === undefined;
      if (parameters === undefined) continue;
      const found = solve(context, flexible.head, parameters, other);
      const rule = parameters.length === 0 ? "UInstantiate" : "SForget";
      if (found === undefined) {
        return byRule(context, rule, transitive(first.evidence, symmetric(second.evidence)));
      }
      obstacle ??= found;
    }
  }
  if (!mustWait) return failMatch(context, left.given, right.given, obstacle);
  const later = delay(context, left.given, right.given, unify);
  const patch = (): Coercion => coercionOf(context, { left: left.given, evidence: later() });
  return byRule(context, "UDelay", patch);
}

/** Each side that has an unknown at its head, with the other side. One with no operand is first. */
function flexibleSides(left: Type, right: Type): [Flexible, Type][] {
  const sides: [Flexible, Type][] = [];
  if (isFlexible(right)) sides.push([right, left]);
  if (isFlexible(left)) sides.push([left, right]);
  return sides.sort(([first], [second]) => first.operands.length - second.operands.length);
}

function premise(context: TypeContext, step: string, left: Type, right: Type): Premise {
  return { left, evidence: unify(descend(context, step), left, right) };
}

/** Γ ⊢ Ξ ≈ Ξ′ ⇝ γ, where neither head is unknown. */
function unifyShapes(context: TypeContext, left: Type, right: Type): Evidence {
  if (left.tag === right.tag) {
    context.run.recorder?.rule(rules[left.tag === "Binder" ? left.binder : left.tag]);
  }
  if (left.tag === "Base" && right.tag === "Base" && left.name === right.name) return "same";
  if (left.tag === "Path" && right.tag === "Path" && left.head === right.head) {
    return unifyOperands(context, left, right);
  }
  if (left.tag === "Proxy" && right.tag === "Proxy") {
    const carried = { left: left.carried, evidence: unify(context, left.carried, right.carried) };
    return congruence(context, { tag: "Proxy", carried });
  }
  if (left.tag === "Arrow" && right.tag === "Arrow" && left.effect === right.effect) {
    if (left.effect === "implicit") context.run.recorder?.rule("UImplicit");
    const domain = premise(context, "the parameter", left.domain, right.domain);
    const codomain = premise(context, "the result", left.codomain, right.codomain);
    return congruence(context, { tag: "Arrow", domain, codomain });
  }
  if (
    left.tag === "Record" &&
    right.tag === "Record" &&
    haveSameLabels(left.fields, right.fields)
  ) {
    const fields = mapFields(right.fields, (field, label) =>
      premise(context, `the field \`${label}\``, left.fields.get(label) as Type, field),
    );
    return congruence(context, { tag: "Record", fields });
  }
  if (left.tag === "Binder" && right.tag === "Binder" && left.binder === right.binder) {
    return unifyBinders(context, left, right);
  }
  return failMatch(context, left, right);
}

function unifyOperands(context: TypeContext, left: Shape<"Path">, right: Shape<"Path">): Evidence {
  const { output, recorder } = context.run;
  if (left.operands.length > 0) recorder?.rule("UApp");
  const operands = zip(left.operands, right.operands).map((pair) =>
    premise(context, "a type argument", ...pair),
  );
  return combine(operands, () => {
    const head: Coercion = { tag: "Reflexive", type: output.variable(left.head as Rigid) };
    return applyCoercion(context, head, operands);
  });
}

/** The variables of two λs correspond in order. Those of two quantifiers need only pair off. */
function unifyBinders(outer: TypeContext, left: Shape<"Binder">, right: Shape<"Binder">): Evidence {
  const context = enterScope(outer);
  const { fuel, output } = context.run;
  const { binder } = left;
  const [variables, leftBody] = open(fuel, binder, left, rigidIn(context.scope));
  let evidence: Evidence;
  if (binder === "λ") {
    const rightBody = substitute(fuel, right.body, right.variables, pathsOf(variables));
    evidence = unify(context, leftBody, rightBody);
  } else {
    const [unknowns, rightBody] = open(fuel, binder, right, unknownIn(context.scope));
    evidence = unify(context, leftBody, rightBody);
    const unused = (unknown: (typeof unknowns)[number]): boolean =>
      unknown.solution === undefined && unknown.scope === context.scope;
    const partners = unknowns
      .filter((unknown) => !unused(unknown))
      .map((unknown) => variables.indexOf(asVariable(fuel, pathOf(unknown)) as Rigid));
    if (partners.includes(-1) || new Set(partners).size < partners.length) {
      return failMatch(outer, left, right);
    }
    const allUsed = partners.length === unknowns.length && partners.length === variables.length;
    if (!allUsed || partners.some((partner, index) => partner !== index)) return "reordered";
  }
  const body: Premise = { left: leftBody, evidence };
  return combine([body], () =>
    output.under(variables, coercionOf(context, body), (parameter, inner) => ({
      tag: "Congruence",
      former: { tag: "Binder", binder, parameter, body: inner },
    })),
  );
}
