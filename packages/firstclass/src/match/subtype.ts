/** Subtyping (Figures 7.21 and 7.22). */
import { mapFields } from "../collections.js";
import type { Term } from "../fc/syntax.js";
import { compose, convert, type Conversion } from "../semantic/output.js";
import { pairLeaves } from "../semantic/queries.js";
import {
  isFlexible,
  open,
  pathsOf,
  resolve,
  rigidIn,
  unit,
  unknownIn,
  type Shape,
  type Type,
} from "../semantic/types.js";
import { descend, enterScope, judgment, within, type TypeContext } from "./context.js";
import { delay } from "./delay.js";
import { failMatch } from "./errors.js";
import { cast, congruence, symmetric } from "./evidence.js";
import { applyImplicit } from "./focalise.js";
import { normalise, type Normal } from "./normalise.js";
import { articulate, findCycle, type Template } from "./solve.js";
import { unify } from "./unify.js";

/** Γ ⊢ Ξ <: Ξ′ ⇝ f */
export function subtype(context: TypeContext, found: Type, expected: Type): Conversion {
  const { recorder } = context.run;
  recorder?.open(judgment(context, found, "<:", expected), "", within(context));
  const [left, right] = [normalise(context, found), normalise(context, expected)]; // STop
  let conversion: Conversion;
  if (left.given === right.given) {
    recorder?.rule("SRefl");
  } else if (mustBeEqual(left, right)) {
    recorder?.rule("SUnify");
    conversion = cast(unify(context, left.given, right.given));
  } else {
    const middle = subtypeShapes(context, left.type, right.type);
    conversion = compose(cast(left.evidence), middle, cast(symmetric(right.evidence)));
  }
  recorder?.close();
  return conversion;
}

const isAtom = (type: Type): boolean => type.tag === "Path" || type.tag === "Base";
const isUnknown = (type: Type): boolean => isFlexible(type) && type.operands.length === 0;
const isImplicit = (type: Type): type is Shape<"Arrow"> & { effect: "implicit" } =>
  type.tag === "Arrow" && type.effect === "implicit";
const isBinder = (type: Type, binder: string): boolean =>
  type.tag === "Binder" && type.binder === binder;

/** Paths and base types have no proper subtypes, and an unknown takes a path as it stands. */
function mustBeEqual(left: Normal, right: Normal): boolean {
  if (isAtom(left.type) && isAtom(right.type)) return true;
  if (isUnknown(left.type)) return isAtom(right.given);
  return isUnknown(right.type) && isAtom(left.given);
}

/** Γ ⊢ Ξ ≲ Ξ′ ⇝ f. What is rigid on either side is opened before what is instantiated. */
function subtypeShapes(context: TypeContext, left: Type, right: Type): Conversion {
  const { recorder, output } = context.run;
  if (isBinder(left, "∃") || isBinder(right, "∃")) return subtypeExists(context, left, right);
  if (isBinder(right, "∀")) return subtypeForall(context, left, right);
  if (isImplicit(right)) {
    recorder?.rule("SImplicitR");
    const inner = subtype(context, left, right.codomain);
    return (term) => output.share(term, (x) => output.lambda([], "_", unit, convert(inner, x)));
  }
  if (isBinder(left, "∀")) return subtypeForall(context, left, right);
  if (isImplicit(left)) {
    recorder?.rule("SImplicitL");
    return compose(applyImplicit, subtype(context, left.codomain, right));
  }
  if (isFlexible(left) || isFlexible(right)) return subtypeUnknown(context, left, right);
  if (left.tag === "Arrow" && right.tag === "Arrow") return subtypeArrows(context, left, right);
  if (left.tag === "Record" && right.tag === "Record") return subtypeRecords(context, left, right);
  if (left.tag !== "Proxy" || right.tag !== "Proxy") return failMatch(context, left, right);
  recorder?.rule("SType");
  const evidence = unify(context, left.carried, right.carried);
  if (evidence !== "reordered") {
    return cast(congruence(context, { tag: "Proxy", carried: { left: left.carried, evidence } }));
  }
  return (term) => output.share(term, () => ({ tag: "Proxy", type: output.type(right.carried) }));
}

function subtypeExists(outer: TypeContext, left: Type, right: Type): Conversion {
  const context = enterScope(outer);
  const { fuel, output, recorder } = context.run;
  recorder?.rule("SExists");
  const [variables, leftBody] = open(fuel, "∃", left, rigidIn(context.scope));
  const [unknowns, rightBody] = open(fuel, "∃", right, unknownIn(context.scope));
  const inner = subtype(context, leftBody, rightBody);
  return (term) =>
    output.unpack(variables, term, (x) => output.pack(right, pathsOf(unknowns), convert(inner, x)));
}

/** Opens the right quantifier if there is one, and otherwise the left. */
function subtypeForall(outer: TypeContext, left: Type, right: Type): Conversion {
  const { fuel, output, recorder } = outer.run;
  recorder?.rule("SForall");
  if (!isBinder(right, "∀")) {
    const [unknowns, body] = open(fuel, "∀", left, unknownIn(outer.scope));
    const inner = subtype(outer, body, right);
    return (term) => convert(inner, output.instantiate(term, pathsOf(unknowns)));
  }
  const context = enterScope(outer);
  const [variables, body] = open(fuel, "∀", right, rigidIn(context.scope));
  const inner = subtype(context, left, body);
  return (term) => output.share(term, (x) => output.typeLambda(variables, convert(inner, x)));
}

/** One side has an unknown at its head, and the other is an arrow, a record or a proxy. */
function subtypeUnknown(context: TypeContext, left: Type, right: Type): Conversion {
  const [flexible, other] = isFlexible(left) ? [left, right] : [right, left];
  if (!isFlexible(flexible) || flexible.operands.length > 0) {
    context.run.recorder?.rule("SDelay");
    const later = delay(context, left, right, subtype);
    return (term) => convert(later(), term);
  }
  context.run.recorder?.rule("SSolve");
  const cycle = findCycle(context, flexible.head, other);
  if (cycle !== undefined) return failMatch(context, left, right, cycle);
  articulate(context, flexible.head, other as Template);
  return subtype(context, left, right);
}

function subtypeArrows(
  context: TypeContext,
  left: Shape<"Arrow">,
  right: Shape<"Arrow">,
): Conversion {
  const { output, recorder } = context.run;
  recorder?.rule("SArrow");
  if (left.effect === "impure" && right.effect === "pure") {
    return failMatch(context, left, right, { tag: "Impure" });
  }
  const before = subtype(descend(context, "the parameter"), right.domain, left.domain);
  const after = subtype(descend(context, "the result"), left.codomain, right.codomain);
  if (before === undefined && after === undefined) return undefined;
  return (term) =>
    output.share(term, (callee) => {
      const name = output.freshName("x");
      const argument = convert(before, { tag: "Variable", name });
      const body = convert(after, { tag: "Apply", callee, argument });
      return output.lambda([], name, right.domain, body);
    });
}

function subtypeRecords(
  context: TypeContext,
  left: Shape<"Record">,
  right: Shape<"Record">,
): Conversion {
  context.run.recorder?.rule("SRecord");
  solveNestedRoots(context, left, right);
  const conversions = mapFields(right.fields, (expected, label) => {
    const found =
      left.fields.get(label) ?? failMatch(context, left, right, { tag: "Missing", label });
    return subtype(descend(context, `the field \`${label}\``), found, expected);
  });
  const keepsFields = [...conversions.values()].every((conversion) => conversion === undefined);
  if (keepsFields && left.fields.size === right.fields.size) return undefined;
  const rebuild = (term: Term): Term => ({
    tag: "Record",
    fields: mapFields(conversions, (field, label) =>
      convert(field, { tag: "Select", term, label }),
    ),
  });
  return (term) => context.run.output.share(term, rebuild);
}

/** Submodules that name each other have no order of dependency, so their types go first. */
function solveNestedRoots(context: TypeContext, left: Type, right: Shape<"Record">): void {
  const { fuel } = context.run;
  if (![...right.fields.values()].some((field) => field.tag === "Record")) return;
  for (const [found, expected] of pairLeaves(fuel, left, right)) {
    if (found.tag !== "Proxy" || expected.tag !== "Proxy") continue;
    if (isUnknown(resolve(fuel, expected.carried))) unify(context, found.carried, expected.carried);
  }
}
