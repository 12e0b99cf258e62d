/** Well-formed bindings (thesis rules 8.6, 8.7, 8.72 and 8.87). */
import { maybeValue, typeKindValue, type Value } from "../semantics/values.js";
import { reduce } from "../semantics/eliminate.js";
import type { Con } from "../syntax/constructors.js";
import { typeKind } from "../syntax/standard-types.js";
import type { Binding, Cell, CoreBinding, Extension } from "../syntax/terms.js";
import { exnType } from "./constants.js";
import { Frame, type Context } from "./context.js";
import { requireForm } from "./expectations.js";
import { checkType, synthesizeCon } from "./kinding.js";
import { bindPattern } from "./patterns.js";
import { judgment } from "./show.js";
import { inContext } from "./shown-context.js";
import { checkTerm, synthesizeTerm } from "./terms.js";

const bindingRules: Readonly<Record<string, string>> = {
  Con: "8.6",
  Value: "8.7",
  Destructure: "destructure",
  Functions: "8.72",
  Open: "8.87",
  LetRec: "letrec",
} satisfies Record<CoreBinding["tag"], string>;

/** Checks bindings in order, and returns the context after them. */
export function checkBindings<X extends Extension>(
  context: Context<X>,
  bindings: readonly Binding<X>[],
): Context<X> {
  const { checker } = context;
  const { recorder, span, binding: enclosing } = checker;
  const frame = new Frame(context);
  for (const binding of bindings as readonly CoreBinding<X>[]) {
    checker.span = binding.span ?? span;
    checker.binding =
      "variable" in binding && binding.variable !== "_" ? binding.variable : enclosing;
    recorder?.open(
      judgment(checker.rules.printer.binding(binding), "ok"),
      bindingRules[binding.tag],
      inContext(frame.context),
    );
    checkBinding(frame, binding);
    recorder?.close();
  }
  checker.span = span;
  checker.binding = enclosing;
  return frame.context;
}

function checkBinding<X extends Extension>(frame: Frame<X>, binding: CoreBinding<X>): void {
  const { context } = frame;
  switch (binding.tag) {
    case "Con":
      return frame.defineCon(binding.variable, synthesizeCon(context, binding.con));
    case "Value":
      return frame.defineTerm(binding.variable, synthesizeTerm(context, binding.term));
    case "Destructure": {
      context.requireMode("valuable", "a match");
      const type = synthesizeTerm(context, binding.term);
      checkTerm(context.suspend(), binding.failure, exnType(context));
      return bindPattern(frame, binding.pattern, type);
    }
    case "Functions":
      return checkFunctions(frame, binding);
    case "Open": {
      const { param, body } = requireForm(context, synthesizeTerm(context, binding.term), "Exists");
      const atom = frame.declareCon(binding.typeVariable, param, binding);
      return frame.defineTerm(binding.variable, body(reduce(atom)));
    }
    case "LetRec":
      return checkCells(frame, binding.cells);
    default:
      return context.checker.rules.bind(frame, binding satisfies never);
  }
}

function checkFunctions<X extends Extension>(
  frame: Frame<X>,
  binding: Extract<CoreBinding<X>, { readonly tag: "Functions" }>,
): void {
  const { typeParameters, functions } = binding;
  const outer = frame.context;
  const inner = new Frame(outer);
  for (const parameter of typeParameters) inner.declareCon(parameter, typeKindValue, binding);
  const types = functions.map(({ type }) => checkType(inner.context, type));
  functions.forEach(({ variable }, index) => inner.defineTerm(variable, types[index] as Value));
  functions.forEach(({ variable, lambda }, index) => {
    outer.checker.binding = variable;
    checkTerm(inner.context, lambda, types[index] as Value);
  });
  for (const { variable, type } of functions) {
    const quantified = typeParameters.reduceRight<Con>(
      (body, parameter) => ({ tag: "Forall", variable: parameter, kind: typeKind, body }),
      type,
    );
    frame.defineTerm(variable, outer.checker.evaluator.con(outer.types, quantified));
  }
}

function checkCells<X extends Extension>(frame: Frame<X>, cells: readonly Cell<X>[]): void {
  const { context } = frame;
  context.requireMode("any", "a recursive definition");
  const typed = cells.map((cell) => ({ ...cell, value: checkType(context, cell.type) }));
  const inner = new Frame(context);
  for (const { variable, value } of typed) inner.defineTerm(variable, maybeValue(value));
  for (const { variable, term, value } of typed) {
    context.checker.binding = variable;
    checkTerm(inner.context, term, value);
  }
  for (const { variable, value } of typed) frame.defineTerm(variable, value);
}
