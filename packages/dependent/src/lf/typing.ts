/**
 * The plain checker: algorithmic kinding and typing (Figures 2-3, 2-6 and 2-8). It infers nothing,
 * and assumes nothing of its input. Everything that reconstruction produces is checked here again.
 *
 * `outer` holds the locals of the binders that have been passed. They are substituted when a term
 * of another form is reached, so that a row of binders costs one pass.
 */
import { reject, type Doc, type Span } from "@knotml/source";
import { detailsOf, quote, show, within } from "../terms/context.js";
import { abstract, instantiate, localFor } from "../terms/substitute.js";
import { binder, Holds, project, star } from "../terms/term.js";
import type { Apply, Binder, Constant, Local, Pair, Term } from "../terms/term.js";
import { expose, isKind, levelOf, prf, prop, type LfContext } from "./context.js";
import { compareClassifiers } from "./equivalence.js";
import { rejectForm, rejectLevel, rejectMismatch, requireExtension } from "./errors.js";

type Outer = readonly Local[];

/** A type under binders whose values are known, but not yet substituted. */
interface Suspended {
  readonly type: Term;
  readonly values: readonly Term[];
}

function showOpened(context: LfContext, term: Term, outer: readonly Term[]): Doc {
  return () => show(context, instantiate(term, outer, context.fuel));
}

/** Γ ⊢ K */
export function checkKind(context: LfContext, kind: Term, outer: Outer = []): void {
  const { recorder } = context;
  recorder?.open(showOpened(context, kind, outer), "", detailsOf(context, true));
  if (kind.tag === "Sort" && kind.name === "∗") {
    recorder?.rule("WFA-Star");
  } else if (kind.tag === "Binder" && kind.form === "Π") {
    recorder?.rule("WFA-Pi");
    const variable = checkDomain(context, kind, outer);
    checkKind(within(context, variable), kind.body, [...outer, variable]);
  } else {
    reject(kind.span, "not-a-kind", "a kind of λLF is `∗`, or `Πx : T. K`");
  }
  recorder?.close();
}

/** Γ ⊢ T :: ∗ */
export function checkProperType(context: LfContext, type: Term, outer: Outer = []): void {
  const kind = kindOf(context, type, outer);
  if (kind.tag === "Sort") return;
  const subject = quote(context, instantiate(type, outer, context.fuel));
  reject(
    type.span,
    "not-a-type",
    `${subject} lacks an argument: it has kind ${quote(context, kind)}`,
  );
}

function checkDomain(context: LfContext, term: Binder, outer: Outer): Local {
  const variable = localFor(term, outer, context.fuel);
  checkProperType(context, variable.type);
  return variable;
}

/** Γ ⊢ T :: K. Only a definition may start with λ: there is no such type in Figure 2-1. */
export function kindOf(
  context: LfContext,
  given: Term,
  outer: Outer = [],
  isDefinition = false,
): Term {
  const { recorder, fuel } = context;
  const type = given.tag === "Binder" ? given : instantiate(given, outer, fuel);
  if (type.tag === "Apply") return force(context, applicationType(context, type, "type"));
  const subject = recorder ? showOpened(context, type, outer) : "";
  recorder?.open([subject, " :: ?"], "", detailsOf(context, true));
  let kind = star;
  if (type.tag === "Constant" && isKind(type.declaration.type)) {
    recorder?.rule(type.declaration === prop.declaration ? "KA-Prop" : "KA-Var");
    kind = lookUp(context, type);
  } else if (type.tag === "Binder" && (type.form === "Π" || type.form === "Σ")) {
    recorder?.rule(type.form === "Π" ? "KA-Pi" : "KA-Sigma");
    if (type.form === "Σ") requireExtension(context, "sigma", type.span);
    const variable = checkDomain(context, type, outer);
    checkProperType(within(context, variable), type.body, [...outer, variable]);
  } else if (type.tag === "Binder" && type.form === "λ" && isDefinition) {
    recorder?.rule("KA-Def");
    const variable = checkDomain(context, type, outer);
    const inner = kindOf(within(context, variable), type.body, [...outer, variable], true);
    kind = productOver(context, type, variable, inner);
  } else if (type.tag === "Binder" && levelOf(type) === "type") {
    reject(type.span, "not-a-type", "in λLF only the definition of a family may start with `λ`");
  } else {
    rejectLevel(context, instantiate(type, outer, fuel), "type", given.span);
  }
  recorder?.close([subject, " :: ", show(context, kind)]);
  return kind;
}

/** Γ ⊢ t : T */
export function typeOf(context: LfContext, given: Term, outer: Outer = []): Term {
  const { recorder, fuel, checked } = context;
  fuel.spend();
  const term = given.tag === "Binder" ? given : instantiate(given, outer, fuel);
  if (term.tag === "Apply") {
    const isShareable = (term.holds & Holds.local) === 0 && recorder === undefined;
    const known = isShareable ? checked.get(term) : undefined;
    const type = known ?? force(context, applicationType(context, term, "term"));
    if (isShareable) checked.set(term, type);
    return type;
  }
  const subject = recorder ? showOpened(context, term, outer) : "";
  recorder?.open([subject, " : ?"], "", detailsOf(context));
  const type = typeByForm(context, term, outer);
  recorder?.close([subject, " : ", show(context, type)]);
  return type;
}

function typeByForm(context: LfContext, term: Term, outer: Outer): Term {
  const { recorder, fuel } = context;
  if (term.tag === "Local" && context.locals.includes(term)) {
    recorder?.rule("TA-Var");
    return term.type;
  }
  if (term.tag === "Constant" && !isKind(term.declaration.type)) {
    recorder?.rule("TA-Var");
    return lookUp(context, term);
  }
  if (term.tag === "Binder" && term.form === "λ") {
    recorder?.rule("TA-Abs");
    const variable = checkDomain(context, term, outer);
    const result = typeOf(within(context, variable), term.body, [...outer, variable]);
    return productOver(context, term, variable, result);
  }
  if (term.tag === "Binder" && term.form === "all") {
    recorder?.rule("QT-All-E");
    requireExtension(context, "constructions", term.span);
    const variable = checkDomain(context, term, outer);
    const body = instantiate(term.body, [...outer, variable], fuel);
    checkType(within(context, variable), body, prop, term.span);
    return prop;
  }
  if (term.tag === "Pair") return pairType(context, term);
  if (term.tag === "Project") {
    recorder?.rule(`TA-Proj${term.field}`);
    const type = typeOf(context, term.pair);
    const sum = exposeAs(context, "Σ", term.pair, type, term.span);
    return term.field === 1 ? sum.domain : instantiate(sum.body, [project(term.pair, 1)], fuel);
  }
  if (levelOf(term) !== "term") rejectLevel(context, instantiate(term, outer, fuel), "term");
  return reject(term.span, "not-explicit", `${quote(context, term)} has no type in this context`);
}

function pairType(context: LfContext, term: Pair): Term {
  context.recorder?.rule("TA-Pair");
  checkProperType(context, term.type);
  const sum = expose(term.type, context.fuel);
  if (sum.tag !== "Binder" || sum.form !== "Σ") {
    reject(term.span, "not-a-pair", `a pair cannot have the type ${quote(context, term.type)}`);
  }
  checkType(context, term.first, sum.domain, term.span);
  checkType(context, term.second, instantiate(sum.body, [term.first], context.fuel), term.span);
  return term.type;
}

/** TA-App and KA-App. All the arguments are substituted into the result at once. */
function applicationType(context: LfContext, term: Apply, level: "term" | "type"): Suspended {
  const { recorder, fuel } = context;
  const { callee, argument } = term;
  const colon = level === "term" ? " : " : " :: ";
  const isProof = callee.tag === "Constant" && callee.declaration === prf.declaration;
  const rule = level === "term" ? "TA-App" : isProof ? "KA-Prf" : "KA-App";
  recorder?.open([show(context, term), colon, "?"], rule, detailsOf(context, level === "type"));
  let { type, values } =
    callee.tag === "Apply"
      ? applicationType(context, callee, level)
      : { type: (level === "term" ? typeOf : kindOf)(context, callee), values: [] };
  if (type.tag !== "Binder" || type.form !== "Π") {
    type = exposeAs(context, "Π", callee, instantiate(type, values, fuel), term.span);
    values = [];
  }
  checkType(context, argument, instantiate(type.domain, values, fuel), term.span);
  const result = { type: type.body, values: [...values, argument] };
  recorder?.close([show(context, term), colon, showOpened(context, result.type, result.values)]);
  return result;
}

const force = (context: LfContext, { type, values }: Suspended): Term =>
  instantiate(type, values, context.fuel);

/** Γ ⊢ t : S and Γ ⊢ S ≡ T, for a T that is well formed. */
export function checkType(context: LfContext, term: Term, expected: Term, span?: Span): void {
  requireEquivalent(context, typeOf(context, term), expected, term.span ?? span);
}

export function requireEquivalent(
  context: LfContext,
  found: Term,
  expected: Term,
  span?: Span,
): void {
  const difference = compareClassifiers(context, found, expected);
  if (difference !== undefined) rejectMismatch(context, { span, found, expected }, difference);
}

function exposeAs(
  context: LfContext,
  form: "Π" | "Σ",
  term: Term,
  type: Term,
  span?: Span,
): Binder {
  const exposed = expose(type, context.fuel);
  if (exposed.tag === "Binder" && exposed.form === form) return exposed;
  return rejectForm(context, term, type, form, span);
}

function productOver(context: LfContext, lambda: Binder, variable: Local, result: Term): Term {
  const parameter = { name: lambda.name || "x", domain: variable.type, implicit: lambda.implicit };
  return binder("Π", parameter, abstract(result, [variable], context.fuel));
}

function lookUp(context: LfContext, { declaration, span }: Constant): Term {
  if (declaration === prop.declaration || declaration === prf.declaration) {
    requireExtension(context, "constructions", span);
  } else if (!context.signature.includes(declaration)) {
    reject(span, "unbound-variable", `\`${declaration.name}\` is not in this signature`);
  }
  return declaration.type;
}

/** Γ ⊢ K, or Γ ⊢ T :: ∗: the premise of WFA-Ty, or of WFA-Tm. */
export function checkClassifier(context: LfContext, classifier: Term): void {
  if (isKind(classifier)) checkKind(context, classifier);
  else checkProperType(context, classifier);
}

/** The type of a term, or the kind of a family. If one is given, that is checked and returned. */
export function classify(context: LfContext, term: Term, given?: Term): Term {
  if (given !== undefined) checkClassifier(context, given);
  const isFamily = given === undefined ? levelOf(term) === "type" : isKind(given);
  const found = isFamily ? kindOf(context, term, [], true) : typeOf(context, term);
  if (given !== undefined) requireEquivalent(context, found, given, term.span);
  return given ?? found;
}
