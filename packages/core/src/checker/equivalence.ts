/**
 * The Stone-Harper algorithm (thesis Figure 3.9), and subkinding. Each function assumes well-formed
 * input. One that answers no leaves its judgment open, as the path to the failure.
 */
import { unreachable, type Doc } from "@knotml/source";
import { apply, project } from "../semantics/eliminate.js";
import type { Fields } from "../semantics/fields.js";
import { isPath, type KindValue, type Mu, type Path, type Value } from "../semantics/values.js";
import type { Context } from "./context.js";
import { judgment, showKindValue, showValue } from "./show.js";

/** `⊢ left ⇔ right : kind`. */
export function areEquivalent(
  context: Context,
  left: Value,
  right: Value,
  kind: KindValue,
): boolean {
  if (kind.tag === "Type") return areEqualTypes(context, left, right);
  const { recorder, evaluator } = context.checker;
  recorder?.open([equation(context, left, right), " : ", showKindValue(context, kind)]);
  if (kind.tag === "Singleton") {
    recorder?.rule("8.51");
  } else if (left === right) {
    recorder?.rule("8.48");
  } else if (kind.tag === "Pi") {
    recorder?.rule("8.67");
    const argument = evaluator.fresh(kind.name === "_" ? "a" : kind.name, kind.param);
    const [first, second] = [apply(left, argument), apply(right, argument)];
    if (!areEquivalent(context, first, second, kind.result(argument))) return false;
  } else {
    recorder?.rule("8.66");
    for (const [label, field] of kind.fields(left).entries()) {
      if (!areEquivalent(context, project(left, label), project(right, label), field)) return false;
    }
  }
  recorder?.close();
  return true;
}

/** `⊢ left ⇔ right : T`. Each pair is compared once, so shared nodes cost nothing more. */
export function areEqualTypes(context: Context, left: Value, right: Value): boolean {
  const { recorder, definitions } = context.checker;
  if (isKnownEqual(context, left, right)) {
    recorder?.leaf(equation(context, left, right), left === right ? "8.48" : "as before");
    return true;
  }
  context.checker.evaluator.fuel?.spend();
  recorder?.open(equation(context, left, right));
  const { uses } = definitions;
  if (!matchHeads(context, definitions.normalise(left), definitions.normalise(right))) return false;
  rememberEqual(context, left, right, uses);
  recorder?.close();
  return true;
}

function equation(context: Context, left: Value, right: Value): Doc {
  return judgment(showValue(context, left), "≡", showValue(context, right));
}

function representative(value: Value): Value {
  let root = value;
  while (root.equal !== undefined) root = root.equal;
  if (root !== value) value.equal = root;
  return root;
}

function isKnownEqual(context: Context, left: Value, right: Value): boolean {
  if (left === right || representative(left) === representative(right)) return true;
  const { definitions } = context.checker;
  return !definitions.isEmpty && definitions.assumes(left, right);
}

/** `uses` is how often definitions had been relied on before the comparison. */
function rememberEqual(context: Context, left: Value, right: Value, uses: number): void {
  const { definitions } = context.checker;
  if (definitions.uses !== uses) return definitions.assume(left, right);
  const [first, second] = [representative(left), representative(right)];
  if (first !== second) first.equal = second;
}

const congruences = { Product: "8.56", Sum: "8.57", Forall: "8.58", Exists: "8.59" } as const;

/** `⊢ left ↔ right ↑ T`, for types in weak head normal form. */
function matchHeads(context: Context, left: Value, right: Value): boolean {
  const { recorder, evaluator } = context.checker;
  if (left === right) {
    recorder?.rule("8.48");
    return true;
  }
  if (isPath(left)) {
    if (!isPath(right)) return false;
    recorder?.rule(left.tag === "Mu" ? "8.61" : left.tag === "Apply" ? "8.65" : "8.63");
    return matchPaths(context, left, right);
  }
  switch (left.tag) {
    case "Base":
      if (right.tag !== "Base" || left.name !== right.name) return false;
      recorder?.rule(left.name === "tag" ? "8.55" : "8.54");
      return left.args.every((arg, index) =>
        areEqualTypes(context, arg, right.args[index] as Value),
      );
    case "Arrow":
      if (right.tag !== "Arrow") return false;
      recorder?.rule("8.52");
      return (
        areEqualTypes(context, left.param, right.param) &&
        areEqualTypes(context, left.result, right.result)
      );
    case "Coercion":
      if (right.tag !== "Coercion") return false;
      recorder?.rule("8.53");
      return (
        areEqualTypes(context, left.from, right.from) && areEqualTypes(context, left.to, right.to)
      );
    case "Maybe":
      if (right.tag !== "Maybe") return false;
      recorder?.rule("8.60");
      return areEqualTypes(context, left.content, right.content);
    case "Product":
    case "Sum":
      if (right.tag !== left.tag) return false;
      if (!recorder && haveEqualOrigins(context, left, right)) return true;
      recorder?.rule(congruences[left.tag]);
      return matchRows(context, left.fields, right.fields);
    case "Forall":
    case "Exists": {
      if (right.tag !== left.tag) return false;
      recorder?.rule(congruences[left.tag]);
      if (!relateKinds(context, left.param, "≡", right.param)) return false;
      const argument = evaluator.fresh(left.name, left.param);
      return areEqualTypes(context, left.body(argument), right.body(argument));
    }
    case "Lambda":
    case "Record":
      return false;
    default:
      return unreachable(left);
  }
}

/** One function gives equal types for equivalent arguments, however large those types are. */
function haveEqualOrigins(context: Context, left: Value, right: Value): boolean {
  if (left.tag !== "Product" || right.tag !== "Product") return false;
  const [first, second] = [left.origin, right.origin];
  if (!first || first.operator !== second?.operator) return false;
  return areEquivalent(context, first.argument, second.argument, first.operator.param);
}

function matchRows(context: Context, left: Fields<Value>, right: Fields<Value>): boolean {
  const { names } = left.labels;
  if (names.length !== right.labels.names.length) return false;
  return names.every((label, index) => {
    const other = right.find(label);
    return other !== undefined && areEqualTypes(context, left.at(index), other);
  });
}

/** `⊢ left ↔ right ↑ K`. */
function matchPaths(context: Context, left: Path, right: Path): boolean {
  if (left === right) return true;
  switch (left.tag) {
    case "Atom":
      return false;
    case "Mu":
      return right.tag === "Mu" && matchRecursive(context, left, right);
    case "Project":
      if (right.tag !== "Project" || left.label !== right.label) return false;
      return matchPaths(context, left.record, right.record);
    case "Apply": {
      const { kind } = left.operator;
      if (right.tag !== "Apply" || kind.tag !== "Pi") return false;
      if (!matchPaths(context, left.operator, right.operator)) return false;
      return areEquivalent(context, left.argument, right.argument, kind.param);
    }
    default:
      return unreachable(left);
  }
}

/** Rule 8.61. Neither side is unrolled. */
function matchRecursive(context: Context, left: Mu, right: Mu): boolean {
  if (isKnownEqual(context, left, right)) return true;
  const { definitions, evaluator } = context.checker;
  const { uses } = definitions;
  // A definition may lead from the body of a μ back to that μ.
  if (!definitions.isEmpty) definitions.assume(left, right);
  if (!relateKinds(context, left.kind, "≡", right.kind)) return false;
  const self = evaluator.fresh(left.name, left.kind);
  if (!areEquivalent(context, left.body(self), right.body(self), left.kind)) return false;
  rememberEqual(context, left, right, uses);
  return true;
}

/** Equivalence and subkinding, or subtyping, differ in so little that they share their code. */
export type Relation = "≡" | "≤";

const kindRules = {
  "≡": { Type: "8.15", Singleton: "8.16", Record: "8.17", Pi: "8.18" },
  "≤": { Type: "8.21", Singleton: "8.22", Record: "8.24", Pi: "8.25" },
} as const;

/** `⊢ left ≡ right` or `⊢ left ≤ right`. */
export function relateKinds(
  context: Context,
  left: KindValue,
  relation: Relation,
  right: KindValue,
): boolean {
  const { recorder } = context.checker;
  recorder?.open(
    judgment(showKindValue(context, left), relation, showKindValue(context, right)),
    left.tag === right.tag ? kindRules[relation][left.tag] : "",
  );
  if (left !== right && !relateKindParts(context, left, relation, right)) return false;
  recorder?.close();
  return true;
}

function relateKindParts(
  context: Context,
  left: KindValue,
  relation: Relation,
  right: KindValue,
): boolean {
  const { recorder, evaluator } = context.checker;
  switch (left.tag) {
    case "Type":
      return right.tag === "Type";
    case "Singleton":
      if (right.tag === "Singleton") return areEqualTypes(context, left.value, right.value);
      if (right.tag !== "Type" || relation !== "≤") return false;
      recorder?.rule("8.23");
      return true;
    case "Pi": {
      if (right.tag !== "Pi" || !relateKinds(context, right.param, relation, left.param))
        return false;
      const argument = evaluator.fresh(left.name === "_" ? "a" : left.name, right.param);
      return relateKinds(context, left.result(argument), relation, right.result(argument));
    }
    case "Record": {
      if (right.tag !== "Record" || !left.labels.equals(right.labels)) return false;
      const self = evaluator.fresh("self", left);
      const [found, wanted] = [left.fields(self), right.fields(self)];
      return left.labels.names.every((_, index) =>
        relateKinds(context, found.at(index), relation, wanted.at(index)),
      );
    }
    default:
      return unreachable(left);
  }
}
