/** Well-formed terms (thesis rules 8.69–8.99, by the algorithm of Figures 3.13 and 6.8). */
import { primitives } from "../primitives/table.js";
import { reduce } from "../semantics/eliminate.js";
import { Fields, Labels } from "../semantics/fields.js";
import { generalise } from "../semantics/instantiation.js";
import {
  arrowValue,
  baseValue,
  coercionValue,
  maybeValue,
  newestOf,
  type Value,
  type ValueOf,
} from "../semantics/values.js";
import type { CoreTerm, Extension, Term } from "../syntax/terms.js";
import { checkBindings } from "./bindings.js";
import { boolType, exnType, listType, literalType, unitType } from "./constants.js";
import { Frame, type Context } from "./context.js";
import { checkLayout, expand } from "./datatypes.js";
import {
  requireEqual,
  requireField,
  requireForm,
  requireInstance,
  requireNoEscape,
} from "./expectations.js";
import { checkCon, checkKind, checkType, requireDistinct } from "./kinding.js";
import { bindPattern } from "./patterns.js";
import { judgment, quotedName, showValue } from "./show.js";
import { inContext } from "./shown-context.js";

type TermOf<X extends Extension, Tag> = Extract<CoreTerm<X>, { readonly tag: Tag }>;

/** The rule of each form. A form that the thesis lacks has a word. */
const termRules: Readonly<Record<string, string>> = {
  Literal: "8.69",
  Variable: "8.70",
  Apply: "8.71",
  Lambda: "8.72",
  Record: "8.73",
  Select: "8.74",
  Handle: "8.75",
  Raise: "8.76",
  NewTag: "8.77",
  Primitive: "primitive",
  Fold: "8.81",
  Unfold: "8.82",
  Coerce: "8.83",
  TypeLambda: "8.84",
  TypeApply: "8.85",
  Pack: "8.86",
  Inject: "8.88",
  Match: "8.89",
  Tagged: "8.90",
  Let: "let",
  Rec: "8.95",
  Fetch: "8.96",
  Construct: "construct",
  If: "if",
  List: "list",
  Vector: "vector",
} satisfies Record<CoreTerm["tag"], string>;

/** `⊢ term ⇒ type`. */
export function synthesizeTerm<X extends Extension>(context: Context<X>, term: Term<X>): Value {
  const { checker } = context;
  const { recorder, span } = checker;
  checker.span = (term as CoreTerm<X>).span ?? span;
  recorder?.open(
    judgment(checker.rules.printer.term(term), ":", "?"),
    termRules[term.tag],
    inContext(context),
  );
  const type = synthesizeByCases(context, term as CoreTerm<X>);
  recorder?.close(judgment(checker.rules.printer.term(term), ":", showValue(context, type)));
  checker.span = span;
  return type;
}

/** `⊢ term ⇐ type`. */
export function checkTerm<X extends Extension>(
  context: Context<X>,
  term: Term<X>,
  type: Value,
): void {
  const found = synthesizeTerm(context, term);
  if (found === type) return;
  const { checker } = context;
  const { span } = checker;
  checker.span = (term as CoreTerm<X>).span ?? span;
  requireEqual(context, found, type);
  checker.span = span;
}

export function synthesizeCoercion<X extends Extension>(
  context: Context<X>,
  term: Term<X>,
): ValueOf<"Coercion"> {
  return requireForm(context, synthesizeTerm(context.suspend("static"), term), "Coercion");
}

function synthesizeByCases<X extends Extension>(context: Context<X>, term: CoreTerm<X>): Value {
  switch (term.tag) {
    case "Literal":
      return literalType(context, term);
    case "Variable":
      return (
        context.terms.lookup(term.variable) ??
        context.refuse("unbound-variable", "unknown variable ", quotedName(context, term.variable))
      );
    case "Lambda": {
      const param = checkType(context, term.type);
      const inner = context.suspend("any").bindTerm(term.variable, param);
      return arrowValue(param, synthesizeTerm(inner, term.body));
    }
    case "Apply": {
      context.requireMode("any", "a call");
      const { param, result } = requireForm(context, synthesizeTerm(context, term.callee), "Arrow");
      checkTerm(context, term.argument, param);
      return result;
    }
    case "Primitive":
      return synthesizePrimitive(context, term);
    case "TypeLambda":
      return synthesizeTypeLambda(context, term);
    case "TypeApply": {
      const type = synthesizeTerm(context, term.callee);
      const extended = context.checker.rules.instantiate?.(context, type, term.argument);
      if (extended !== undefined) return extended;
      const { param, body } = requireForm(context, type, "Forall");
      return body(checkCon(context, term.argument, param));
    }
    case "Record":
      return synthesizeRecord(context, term);
    case "Select":
      return requireField(context, synthesizeTerm(context, term.record), "Product", term.label);
    case "List":
    case "Vector": {
      const element = checkType(context, term.element);
      for (const item of term.items) checkTerm(context, item, element);
      return term.tag === "List" ? listType(context, element) : baseValue("vector", element);
    }
    case "Fold":
    case "Unfold": {
      const type = checkType(context, term.type);
      const expansion = expand(context, type);
      return term.tag === "Fold" ? coercionValue(expansion, type) : coercionValue(type, expansion);
    }
    case "Coerce": {
      const { from, to } = synthesizeCoercion(context, term.coercion);
      checkTerm(context, term.argument, from);
      return to;
    }
    case "Construct": {
      const { from, to } = synthesizeCoercion(context, term.coercion);
      checkArgument(context, term.argument, checkLayout(context, term.layout, from, term.label));
      return to;
    }
    case "Inject": {
      const type = checkType(context, term.type);
      checkTerm(context, term.argument, requireField(context, type, "Sum", term.label));
      return type;
    }
    case "If": {
      checkTerm(context, term.condition, boolType(context));
      const branch = context.suspend();
      const type = synthesizeTerm(branch, term.consequent);
      checkTerm(branch, term.alternative, type);
      return type;
    }
    case "Match":
      context.requireMode("valuable", "a match");
      return synthesizeMatch(context, term);
    case "Let":
      return synthesizeLet(context, term);
    case "NewTag":
      context.requireMode("any", "a new tag");
      return baseValue("tag", checkType(context, term.content));
    case "Tagged": {
      const tag = synthesizeTerm(context, term.exceptionTag);
      checkArgument(context, term.argument, requireInstance(context, tag, "tag"));
      return exnType(context);
    }
    case "Raise":
      context.requireMode("valuable", "a raise");
      checkTerm(context, term.exception, exnType(context));
      return checkType(context, term.type);
    case "Handle": {
      const guarded = context.suspend();
      const type = synthesizeTerm(guarded, term.body);
      checkTerm(guarded.bindTerm(term.variable, exnType(context)), term.handler, type);
      return type;
    }
    case "Pack": {
      const type = checkType(context, term.type);
      const { param, body } = requireForm(context, type, "Exists");
      checkTerm(context, term.term, body(checkCon(context, term.witness, param)));
      return type;
    }
    case "Rec": {
      context.requireMode("any", "a recursive definition");
      const type = checkType(context, term.type);
      checkTerm(context.bindTerm(term.variable, maybeValue(type)), term.body, type);
      return type;
    }
    case "Fetch":
      return requireForm(context, synthesizeTerm(context, term.cell), "Maybe").content;
    default:
      return context.checker.rules.synthesize(context, term satisfies never);
  }
}

/** No argument means unit. */
function checkArgument<X extends Extension>(
  context: Context<X>,
  argument: Term<X> | undefined,
  type: Value,
): void {
  if (argument === undefined) requireEqual(context, unitType(context), type);
  else checkTerm(context, argument, type);
}

function synthesizeTypeLambda<X extends Extension>(
  context: Context<X>,
  term: TermOf<X, "TypeLambda">,
): Value {
  const mode = context.mode === "static" ? "static" : "valuable";
  const atom = context.checker.evaluator.atom(term.variable, checkKind(context, term.kind), term);
  const inner = context.suspend(mode).bindCon(term.variable, reduce(atom));
  return generalise(atom, synthesizeTerm(inner, term.body));
}

function synthesizeRecord<X extends Extension>(
  context: Context<X>,
  term: TermOf<X, "Record">,
): Value {
  if (term.fields.length === 0) return unitType(context);
  const labels = Labels.of(term.fields);
  requireDistinct(context, labels);
  const types = term.fields.map((field) => synthesizeTerm(context, field.value));
  return { tag: "Product", newest: newestOf(types), fields: Fields.of(labels, types) };
}

/** Rules 8.78–8.80 are instances of this one. */
function synthesizePrimitive<X extends Extension>(
  context: Context<X>,
  { name, typeArguments, args }: TermOf<X, "Primitive">,
): Value {
  const { typeParameters, parameters, result, effect } =
    primitives.get(name) ?? context.refuse("unbound-variable", `unknown primitive \`${name}\``);
  if (typeArguments.length !== typeParameters.length || args.length !== parameters.length) {
    const wanted = `${typeParameters.length} types and ${parameters.length} arguments`;
    context.refuse("primitive-arity", `the primitive \`${name}\` takes ${wanted}`);
  }
  if (effect !== "none" && context.mode !== "any") {
    const weakest = effect === "raises" || effect === "reads" ? "valuable" : "any";
    context.requireMode(weakest, `the primitive \`${name}\``);
  }
  const { evaluator } = context.checker;
  let types = evaluator.empty;
  typeArguments.forEach((argument, index) => {
    types = types.bind(typeParameters[index] as string, checkType(context, argument));
  });
  parameters.forEach((parameter, index) => {
    checkTerm(context, args[index] as Term<X>, evaluator.con(types, parameter));
  });
  return evaluator.con(types, result);
}

function synthesizeMatch<X extends Extension>(
  context: Context<X>,
  term: TermOf<X, "Match">,
): Value {
  const scrutinee = synthesizeTerm(context, term.scrutinee);
  const branch = context.suspend();
  let type: Value | undefined;
  for (const { pattern, body } of term.rules) {
    const frame = new Frame(branch);
    bindPattern(frame, pattern, scrutinee);
    if (type === undefined) type = synthesizeTerm(frame.context, body);
    else checkTerm(frame.context, body, type);
  }
  checkTerm(branch, term.failure, exnType(context));
  return type ?? context.refuse("empty-match", "a match needs at least one rule");
}

/** Rules 8.87 and 8.92–8.94, for a whole list of bindings. */
function synthesizeLet<X extends Extension>(context: Context<X>, term: TermOf<X, "Let">): Value {
  const declared = term.type === undefined ? undefined : checkType(context, term.type);
  const since = context.checker.evaluator.now;
  const inner = checkBindings(context, term.bindings);
  if (declared !== undefined) {
    checkTerm(inner, term.body, declared);
    return declared;
  }
  const type = synthesizeTerm(inner, term.body);
  if (inner.types !== context.types) requireNoEscape(inner, type, since);
  return type;
}
