/** The rules for function literals. */
import type { Term } from "../fc/syntax.js";
import { cast, symmetric } from "../match/evidence.js";
import { normalise } from "../match/normalise.js";
import { convert, type Code } from "../semantic/output.js";
import { freeHeads, liftUnknowns } from "../semantic/queries.js";
import {
  implicitly,
  open,
  pathOf,
  pathsOf,
  peel,
  quantify,
  rigidIn,
  unit,
  type Rigid,
  type Shape,
  type Type,
} from "../semantic/types.js";
import type { Expression, ExpressionForm } from "../surface/syntax.js";
import { check } from "./check.js";
import {
  at,
  bindKnown,
  enterHoist,
  hoistType,
  requirePure,
  type Context,
  type Reference,
} from "./context.js";
import { bindImplicit, elaborateType } from "./signatures.js";
import { synthesize } from "./synthesize.js";

/** Rule Abs. */
export function synthesizeFunction(
  outer: Context,
  expression: ExpressionForm<"Function">,
): Reference {
  const { fuel, output } = outer.run;
  const { parameter } = expression;
  const context = enterHoist(outer);
  const annotation = elaborateType(outer, expression.domain, parameter);
  const [variables, domain] = open(fuel, "∃", annotation, rigidIn(context.scope));
  const body = synthesize(bindKnown(context, parameter, domain), expression.body);
  const mentioned = freeHeads(fuel, liftUnknowns(fuel, body.type, outer.scope));
  const abstracts = context.hoist.variables.filter((variable) => mentioned.has(variable));
  const codomain = quantify("∃", abstracts, body.type);
  const result = packResult(context, codomain, abstracts, body.code);
  return {
    type: quantify("∀", variables, { tag: "Arrow", domain, effect: body.effect, codomain }),
    code: () => output.lambda(variables, parameter, domain, result()),
  };
}

/** type β̄ in pack ⟨β̄, e⟩ */
function packResult(
  { run: { output }, hoist }: Context,
  codomain: Type,
  abstracts: readonly Rigid[],
  body: Code,
): Code {
  const packed: Code = () => output.pack(codomain, pathsOf(abstracts), body());
  const hoisted = new Set(hoist.variables);
  return () => output.declare((variable) => hoisted.has(variable), packed);
}

/** Rule ImplicitAbs: `fun 'a ⇒ E`, the term that rule TImplicit's type lacks. */
export function synthesizeImplicit(
  outer: Context,
  { parameter, body }: ExpressionForm<"Implicit">,
): Reference {
  const { fuel, output } = outer.run;
  const [context, variable] = bindImplicit(enterHoist(outer), parameter);
  const typed = synthesize(context, body);
  requirePure(at(context, body.span), typed, "the body of an implicit function");
  const term = (): Term => carrying(context, parameter, variable, typed.code());
  return {
    type: implicitly([variable], liftUnknowns(fuel, typed.type, outer.scope)),
    code: () => output.lambda([variable], "_", unit, term()),
  };
}

/** let x = [α] in e */
function carrying({ run }: Context, variable: string, carried: Rigid, body: Term): Term {
  return { tag: "Let", variable, term: { tag: "Proxy", type: run.output.variable(carried) }, body };
}

/**
 * Rules AbsCheck and ImplicitCheck, which give a function literal the parameters of the type that
 * it is checked against. Gives nothing if neither applies.
 */
export function checkFunction(outer: Context, literal: Expression, goal: Type): Code | undefined {
  if (literal.tag !== "Function" && literal.tag !== "Implicit") return undefined;
  const { fuel } = outer.run;
  const { type, evidence } = normalise(outer, goal);
  const { variables, body } = peel(fuel, "∀", type);
  if (body.tag !== "Arrow") return undefined;
  const applies =
    body.effect === "implicit"
      ? literal.tag === "Function" || variables.length === 1
      : literal.tag === "Function" && literal.domain.tag === "Hole";
  if (!applies) return undefined;
  const context = enterHoist(outer);
  const [opened, arrow] = open(fuel, "∀", type, rigidIn(context.scope));
  const rule = body.effect === "implicit" ? checkImplicit : checkExplicit;
  const code = rule(context, literal, opened, arrow as Shape<"Arrow">);
  return () => convert(cast(symmetric(evidence)), code());
}

type Literal = ExpressionForm<"Function" | "Implicit">;

function checkExplicit(
  context: Context,
  { parameter, body }: Literal,
  variables: readonly Rigid[],
  { domain, effect, codomain }: Shape<"Arrow">,
): Code {
  const { fuel, output, recorder } = context.run;
  recorder?.rule("AbsCheck");
  const [abstracts, type] = open(fuel, "∃", codomain, (model) => hoistType(context, model));
  const checked = check(bindKnown(context, parameter, domain), body, type, abstracts);
  if (effect === "pure")
    requirePure(at(context, body.span), checked, "the body of a pure function");
  const result = packResult(context, codomain, abstracts, checked.code);
  return () => output.lambda(variables, parameter, domain, result());
}

function checkImplicit(
  context: Context,
  literal: Literal,
  variables: readonly Rigid[],
  { codomain }: Shape<"Arrow">,
): Code {
  const { output, recorder } = context.run;
  recorder?.rule("ImplicitCheck");
  if (literal.tag === "Function") {
    const { code } = check(context, literal, codomain);
    return () => output.lambda(variables, "_", unit, code());
  }
  const { parameter, body } = literal;
  const variable = variables[0] as Rigid;
  const inner = bindKnown(context, parameter, { tag: "Proxy", carried: pathOf(variable) });
  const checked = check(inner, body, codomain);
  requirePure(at(context, body.span), checked, "the body of an implicit function");
  const term = (): Term => carrying(context, parameter, variable, checked.code());
  return () => output.lambda(variables, "_", unit, term());
}
