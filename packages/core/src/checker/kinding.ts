/**
 * Well-formed kinds and constructors (thesis rules 8.9–8.12 and 8.26–8.45, by the algorithm of
 * Figure 3.7). Each function returns the value of what it checked. The principal kind of a
 * constructor is a function of its value: see `principalKind`.
 */
import { unreachable } from "@knotml/source";
import { baseTypes } from "../primitives/base-types.js";
import { principalKind } from "../semantics/eliminate.js";
import type { Labels } from "../semantics/fields.js";
import { isPath, typeKindValue, type KindValue, type Value } from "../semantics/values.js";
import type { Con, Kind } from "../syntax/constructors.js";
import { boolCon, listCon } from "../syntax/standard-types.js";
import { Frame, type Context } from "./context.js";
import { relateKinds } from "./equivalence.js";
import { judgment, quoted, quotedName, showCon, showKind, showKindValue } from "./show.js";
import { inContext } from "./shown-context.js";
import { Written } from "./written.js";

const kindRules = { Type: "8.9", Singleton: "8.10", Record: "8.11", Pi: "8.12" } as const;

/** `⊢ kind : Kind`. */
export function checkKind(context: Context, kind: Kind): KindValue {
  const { recorder, evaluator } = context.checker;
  recorder?.open(
    judgment(showKind(context, kind), "kind"),
    kindRules[kind.tag],
    inContext(context, true),
  );
  if (kind.tag === "Singleton") {
    checkCon(context, kind.con, kind.kind ? checkKind(context, kind.kind) : typeKindValue);
  } else if (kind.tag === "Pi") {
    checkKind(context.assume(kind.variable, checkKind(context, kind.param)), kind.result);
  } else if (kind.tag === "Record") {
    requireDistinct(context, evaluator.labels(kind.fields));
    const frame = new Frame(context);
    for (const field of kind.fields) {
      frame.declareCon(field.variable, checkKind(frame.context, field.kind));
    }
  }
  recorder?.close();
  return evaluator.kind(context.types, kind);
}

export function requireDistinct(context: Context, labels: Labels): void {
  const label = labels.duplicate();
  if (label !== undefined) context.refuse("duplicate-label", `the label \`${label}\` stands twice`);
}

/** `⊢ con ⇐ T`. */
export function checkType(context: Context, con: Con): Value {
  return checkCon(context, con, typeKindValue);
}

/** `⊢ con ⇐ kind`. `written` is the kind's text, for a derivation. */
export function checkCon(context: Context, con: Con, kind: KindValue, written?: Kind): Value {
  const value = valueAtKind(context, con, kind, written);
  if (value !== undefined) return value;
  const { checker, types } = context;
  checker.span = con.span ?? checker.span;
  const wanted = quoted(showKindValue(context, kind));
  const own = quoted(showKindValue(context, principalKind(checker.evaluator.con(types, con))));
  const subject = quoted(showCon(context, con));
  return context.refuse("kind-mismatch", subject, " has kind ", own, ", not ", wanted);
}

/** Whether `⊢ con ⇐ kind`. A constructor that has no kind at all is refused. */
export function hasKind(context: Context, con: Con, kind: KindValue, written?: Kind): boolean {
  return valueAtKind(context, con, kind, written) !== undefined;
}

/** Rule 8.45, which goes without saying where a type is wanted and found. */
function valueAtKind(
  context: Context,
  con: Con,
  kind: KindValue,
  written: Kind | undefined,
): Value | undefined {
  const { recorder } = context.checker;
  const synthesized = kind.tag === "Type" ? synthesizeCon(context, con) : undefined;
  if (synthesized !== undefined && isType(synthesized)) return synthesized;
  recorder?.open(
    judgment(
      showCon(context, con),
      ":",
      written ? showKind(context, written) : showKindValue(context, kind),
    ),
    "8.45",
    inContext(context, true),
  );
  const value = synthesized ?? synthesizeCon(context, con);
  const sides = recorder && new Written(undefined, written);
  if (!relateKinds(context, principalKind(value), "≤", kind, sides)) return undefined;
  recorder?.close();
  return value;
}

function isType(value: Value): boolean {
  return isPath(value)
    ? value.kind.tag === "Type"
    : value.tag !== "Lambda" && value.tag !== "Record";
}

const conRules = {
  Variable: "8.26",
  Base: "8.27",
  Arrow: "8.30",
  Coercion: "8.31",
  Maybe: "8.32",
  Product: "8.33",
  Sum: "8.34",
  Forall: "8.35",
  Exists: "8.36",
  Mu: "8.37",
  Record: "8.38",
  Project: "8.39",
  Lambda: "8.40",
  Apply: "8.41",
  Let: "let",
} as const;

/** `⊢ con ⇒ K`. A shared node is checked once. */
export function synthesizeCon(context: Context, con: Con): Value {
  const { checker } = context;
  const outer = checker.span;
  checker.span = con.span ?? outer;
  // The standard types are closed and well formed, and a reader knows them by name.
  const isStandard = con === boolCon || con === listCon;
  checker.recorder?.open(
    judgment(showCon(context, con), ":", "?"),
    isStandard ? "standard" : conRules[con.tag],
    inContext(context, true),
  );
  const value = isStandard
    ? checker.evaluator.con(context.types, con)
    : synthesizeOnce(context, con);
  checker.recorder?.close(
    judgment(showCon(context, con), ":", showKindValue(context, principalKind(value))),
  );
  checker.span = outer;
  return value;
}

function synthesizeOnce(context: Context, con: Con): Value {
  const { evaluator } = context.checker;
  if (con.tag === "Variable") {
    const value = context.types.lookup(con.variable);
    if (value !== undefined) return value;
    context.refuse("unbound-variable", "unknown constructor ", quotedName(context, con.variable));
  }
  if (con.tag === "Base" && con.args.length === 0) {
    checkArity(context, con.name, 0);
    return evaluator.constant(con.name);
  }
  const slot = evaluator.slot(context.types, con);
  if (!slot.wellFormed) {
    const { uses } = context.checker.definitions;
    const value = checkPremises(context, con);
    slot.value ??= value;
    slot.wellFormed = context.checker.definitions.uses === uses;
  }
  return evaluator.fill(slot, con);
}

function checkArity(context: Context, name: string, count: number): void {
  const arity = baseTypes.get(name)?.arity ?? context.checker.rules.baseTypes?.get(name);
  if (arity === undefined) context.refuse("unbound-variable", `unknown base type \`${name}\``);
  if (arity !== count) {
    context.refuse("kind-mismatch", `\`${name}\` takes ${arity} arguments, but is given ${count}`);
  }
}

/** Returns the value too, where checking has had to compute it. */
function checkPremises(
  context: Context,
  con: Exclude<Con, { tag: "Variable" }>,
): Value | undefined {
  const { evaluator } = context.checker;
  switch (con.tag) {
    case "Base":
      checkArity(context, con.name, con.args.length);
      for (const arg of con.args) checkType(context, arg);
      break;
    case "Product":
    case "Sum":
      requireDistinct(context, evaluator.labels(con.rows));
      for (const row of con.rows) checkType(context, row.type);
      break;
    case "Arrow":
      checkType(context, con.param);
      checkType(context, con.result);
      break;
    case "Coercion":
      checkType(context, con.from);
      checkType(context, con.to);
      break;
    case "Maybe":
      checkType(context, con.content);
      break;
    case "Forall":
    case "Exists":
    case "Mu":
    case "Lambda": {
      const kind = checkKind(context, con.kind);
      const inner = context.assume(con.variable, kind);
      if (con.tag === "Lambda") synthesizeCon(inner, con.body);
      else checkCon(inner, con.body, con.tag === "Mu" ? kind : typeKindValue);
      break;
    }
    case "Apply": {
      const kind = kindOfShape(synthesizeCon(context, con.operator));
      if (kind.tag !== "Pi") refuseShape(context, con.operator, kind, "takes no argument");
      checkCon(context, con.argument, kind.param);
      break;
    }
    case "Project": {
      const kind = kindOfShape(synthesizeCon(context, con.record));
      if (kind.tag !== "Record" || kind.labels.indexOf(con.label) < 0) {
        refuseShape(context, con.record, kind, `has no field \`${con.label}\``);
      }
      break;
    }
    case "Record":
    case "Let":
      if (con.tag === "Record") requireDistinct(context, evaluator.labels(con.fields));
      return evaluator.evaluateBindings(context.types, con, (types, part) =>
        synthesizeCon(context.withScopes(types, context.terms), part),
      );
    default:
      return unreachable(con);
  }
  return undefined;
}

/** A kind with the same parameter or labels as the principal one, and cheaper to find. */
function kindOfShape(value: Value): KindValue {
  return isPath(value) ? value.kind : principalKind(value);
}

function refuseShape(context: Context, con: Con, kind: KindValue, complaint: string): never {
  const [subject, own] = [quoted(showCon(context, con)), quoted(showKindValue(context, kind))];
  return context.refuse("kind-mismatch", subject, " has kind ", own, `, and ${complaint}`);
}
