/** Expression type synthesis (Figures 7.12 to 7.15). */
import { reject } from "@knotml/source";
import { zip } from "../collections.js";
import { baseTypeOf, resultOf, type Coercion, type Term } from "../fc/syntax.js";
import { within } from "../match/context.js";
import { match } from "../match/delay.js";
import { cast } from "../match/evidence.js";
import { applyImplicits, focalise } from "../match/focalise.js";
import { subtype } from "../match/subtype.js";
import { unify } from "../match/unify.js";
import { compose, convert, liftCoercions } from "../semantic/output.js";
import { TypePrinter } from "../semantic/print.js";
import { open, rigidIn, type Type } from "../semantic/types.js";
import { printExpression } from "../surface/print.js";
import type { Expression, ExpressionForm } from "../surface/syntax.js";
import { check, checkCondition } from "./check.js";
import { at, hoistType, joinEffects, type Context, type Reference, type Typed } from "./context.js";
import { synthesizeLet, synthesizeRecord } from "./definitions.js";
import { synthesizeFunction, synthesizeImplicit } from "./functions.js";
import { lookUp, lookUpField } from "./lookup.js";
import { elaborateHoisting, elaborateType } from "./signatures.js";

const rules: Partial<Record<Expression["tag"], string>> = {
  Variable: "Var",
  Function: "Abs",
  Implicit: "ImplicitAbs",
  Apply: "App",
  Record: "Extends",
  If: "IfSynth",
};

/** Γ ⊢ E ⇒ι Σ ⇝ e. `goal` is the type that E will have to match, if that is known. */
export function synthesize(context: Context, expression: Expression, goal?: Type): Typed {
  const { fuel, recorder, printer } = context.run;
  fuel.spend();
  recorder?.open(
    [printExpression(expression), " ⇒ ?"],
    rules[expression.tag] ?? expression.tag,
    within(context),
  );
  const typed = synthesizeByCases(at(context, expression.span), expression, goal);
  recorder?.close([
    [printExpression(expression), typed.effect === "pure" ? " ⇒P " : " ⇒I "],
    printer.print(typed.type),
  ]);
  return typed;
}

const pure = (reference: Reference): Typed => ({ ...reference, effect: "pure" });

function synthesizeByCases(context: Context, expression: Expression, goal?: Type): Typed {
  const { output } = context.run;
  switch (expression.tag) {
    case "Variable":
      return pure(lookUp(context, expression));
    case "Literal": {
      const { value } = expression;
      const type: Type = { tag: "Base", name: baseTypeOf(value) };
      return pure({ type, code: () => ({ tag: "Literal", value }) });
    }
    case "Type": {
      const carried = elaborateType(context, expression.type);
      const code = (): Term => ({ tag: "Proxy", type: output.type(carried) });
      return pure({ type: { tag: "Proxy", carried }, code });
    }
    case "Function":
      return pure(synthesizeFunction(context, expression));
    case "Implicit":
      return pure(synthesizeImplicit(context, expression));
    case "Apply":
      return synthesizeApply(context, expression);
    case "Let":
      return synthesizeLet(context, expression);
    case "Record":
      return synthesizeRecord(context, expression, goal);
    case "Seal": {
      const hoist = { scope: context.hoist.scope, variables: [] };
      const type = elaborateHoisting({ ...context, hoist }, expression.type);
      context.hoist.variables.push(...hoist.variables);
      return { type, ...check(context, expression.value, type, hoist.variables) };
    }
    case "Select":
      return synthesizeSelect(context, expression);
    case "If":
      return synthesizeIf(context, expression);
    case "Operation":
      return synthesizeOperation(context, expression);
  }
}

function synthesizeApply(context: Context, expression: ExpressionForm<"Apply">): Typed {
  const callee = synthesize(context, expression.callee);
  const focused = focalise(at(context, expression.callee.span), callee.type, "Arrow");
  const argument = check(context, expression.argument, focused.type.domain);
  const code = (): Term => ({
    tag: "Apply",
    callee: convert(focused.conversion, callee.code()),
    argument: argument.code(),
    span: expression.span,
  });
  const result = generate(context, { type: focused.type.codomain, code });
  return { ...result, effect: joinEffects(callee, argument, focused.type) };
}

/**
 * Unpacks the result of a generative functor, and seals it again with hoisted types, which forward
 * references can name: `unpack ⟨ᾱ, x⟩ = e in axiom c : β ~ α in x ▸ γ`.
 */
function generate(context: Context, result: Reference): Reference {
  const { fuel, output } = context.run;
  const [hoisted, type] = open(fuel, "∃", result.type, (model) => hoistType(context, model));
  if (hoisted.length === 0) return result;
  const [unpacked, contents] = open(fuel, "∃", result.type, rigidIn(context.scope));
  const reseal = (term: Term): Term => {
    const axioms = zip(hoisted, unpacked).map(([outer, inner]) => ({
      name: output.freshName("c"),
      left: output.variable(outer),
      right: output.variable(inner),
      variable: output.parameter(inner).name,
    }));
    const coercions = new Map<string, Coercion>(
      axioms.map(({ name, variable }) => [
        variable,
        { tag: "Symmetric", coercion: { tag: "Axiom", name } },
      ]),
    );
    return axioms.reduceRight<Term>(
      (body, { name, left, right }) => ({ tag: "Axiom", name, left, right, body }),
      { tag: "Cast", term, coercion: liftCoercions(output.type(contents), coercions) },
    );
  };
  return { type, code: () => output.unpack(unpacked, result.code(), reseal) };
}

function synthesizeSelect(context: Context, expression: ExpressionForm<"Select">): Typed {
  const early = lookUpField(context, expression);
  if (early !== undefined) return pure(early);
  const { label } = expression;
  const record = synthesize(context, expression.record);
  const focused = focalise(at(context, expression.record.span), record.type, "Record");
  const type = focused.type.fields.get(label);
  if (type === undefined) {
    const message = `there is no field \`${label}\` in ${new TypePrinter().quote(focused.type)}`;
    return reject(context.span, "missing-field", message);
  }
  const code = (): Term => ({
    tag: "Select",
    term: convert(focused.conversion, record.code()),
    label,
  });
  return { type, effect: record.effect, code };
}

function synthesizeIf(context: Context, expression: ExpressionForm<"If">): Typed {
  const condition = checkCondition(context, expression.condition);
  const [yes, no] = [synthesize(context, expression.yes), synthesize(context, expression.no)];
  const [first, second] = [applyImplicits(context, yes.type), applyImplicits(context, no.type)];
  const atSecond = at(context, expression.no.span);
  const evidence = match(atSecond, second.type, first.type, unify);
  const reconcile =
    evidence === "reordered" ? match(atSecond, second.type, first.type, subtype) : cast(evidence);
  const code = (): Term => ({
    tag: "If",
    condition: condition.code(),
    yes: convert(first.conversion, yes.code()),
    no: convert(compose(second.conversion, reconcile), no.code()),
  });
  return { type: first.type, effect: joinEffects(condition, yes, no), code };
}

function synthesizeOperation(context: Context, expression: ExpressionForm<"Operation">): Typed {
  const { operator, span } = expression;
  const left = check(context, expression.left, { tag: "Base", name: "int" });
  const right = check(context, expression.right, { tag: "Base", name: "int" });
  return {
    type: { tag: "Base", name: resultOf(operator) },
    effect: joinEffects(left, right),
    code: () => ({ tag: "Operation", operator, left: left.code(), right: right.code(), span }),
  };
}
