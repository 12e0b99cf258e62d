/**
 * The Stone-Harper algorithm (thesis Figure 3.9), and subkinding. Each function assumes well-formed
 * input. One that answers no leaves its judgment open, as the path to the failure.
 */
import { unreachable, type Doc } from "@knotml/source";
import { apply, project } from "../semantics/eliminate.js";
import type { Fields } from "../semantics/fields.js";
import { isPath, type KindValue, type Mu, type Path, type Value } from "../semantics/values.js";
import type { Con, Kind } from "../syntax/constructors.js";
import type { Context } from "./context.js";
import { judgment, showCon, showKind, showKindValue, showValue } from "./show.js";
import { inContext } from "./shown-context.js";
import { applied, bodyAt, fieldAt, isHeadNormal, projected, resultAt, Written } from "./written.js";

/** `⊢ left ⇔ right : kind`. */
export function areEquivalent(
  context: Context,
  left: Value,
  right: Value,
  kind: KindValue,
  written?: Written<Con>,
): boolean {
  if (kind.tag === "Type") return areEqualTypes(context, left, right, written);
  const { recorder } = context.checker;
  recorder?.open(
    [equation(context, left, right, written), " : ", showKindValue(context, kind)],
    "",
    inContext(context),
  );
  if (kind.tag === "Singleton") {
    recorder?.rule("8.51");
  } else if (left === right) {
    recorder?.rule("8.48");
    if (recorder) recordReductions(context, left, right, written);
  } else if (kind.tag === "Pi") {
    recorder?.rule("8.67");
    const name = kind.name === "_" && left.tag === "Lambda" ? left.name : kind.name;
    const { inner, variable, value } = context.suppose(name, kind.param);
    const [first, second] = [apply(left, value), apply(right, value)];
    const results = written?.map((con) => applied(con, variable));
    if (!areEquivalent(inner, first, second, kind.result(value), results)) return false;
  } else {
    recorder?.rule("8.66");
    for (const [label, field] of kind.fields(left).entries()) {
      const parts = written?.map((con) => projected(con, label));
      if (!areEquivalent(context, project(left, label), project(right, label), field, parts))
        return false;
    }
  }
  recorder?.close();
  return true;
}

/** `⊢ left ⇔ right : T`. Each pair is compared once, so shared nodes cost nothing more. */
export function areEqualTypes(
  context: Context,
  left: Value,
  right: Value,
  written?: Written<Con>,
): boolean {
  const { recorder, definitions } = context.checker;
  recorder?.open(equation(context, left, right, written), "", inContext(context));
  if (isKnownEqual(context, left, right)) {
    recorder?.rule(left === right ? "8.48" : "as before");
    if (recorder) recordReductions(context, left, right, written);
  } else {
    context.checker.evaluator.fuel?.spend();
    const { uses } = definitions;
    const first = definitions.normalise(left);
    const second = definitions.normalise(right);
    const heads = recorder && recordReductions(context, left, right, written, [first, second]);
    if (!matchHeads(context, first, second, heads)) return false;
    rememberEqual(context, left, right, uses);
  }
  recorder?.close();
  return true;
}

function showSide(context: Context, value: Value, text: Con | undefined): Doc {
  return text === undefined ? showValue(context, value) : showCon(context, text);
}

function equation(
  context: Context,
  left: Value,
  right: Value,
  written: Written<Con> | undefined,
): Doc {
  return judgment(
    showSide(context, left, written?.left),
    "≡",
    showSide(context, right, written?.right),
  );
}

/** Records `side ⇓ normal` for each side that reduces, and returns the text of the others. */
function recordReductions(
  context: Context,
  left: Value,
  right: Value,
  written: Written<Con> | undefined,
  [first, second] = [left, right],
): Written<Con> {
  const record = (value: Value, normal: Value, text: Con | undefined): Con | undefined => {
    if (value === normal && (text === undefined || isHeadNormal(text, value))) return text;
    context.checker.recorder?.leaf(
      judgment(showSide(context, value, text), "⇓", showValue(context, normal)),
    );
    return undefined;
  };
  return new Written(record(left, first, written?.left), record(right, second, written?.right));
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
function matchHeads(context: Context, left: Value, right: Value, written?: Written<Con>): boolean {
  const { recorder } = context.checker;
  if (left === right) {
    recorder?.rule("8.48");
    return true;
  }
  if (isPath(left)) {
    if (!isPath(right)) return false;
    recorder?.rule(left.tag === "Mu" ? "8.61" : left.tag === "Apply" ? "8.65" : "8.63");
    return matchPaths(context, left, right, written);
  }
  switch (left.tag) {
    case "Base":
      if (right.tag !== "Base" || left.name !== right.name) return false;
      recorder?.rule(left.name === "tag" ? "8.55" : "8.54");
      return left.args.every((arg, index) =>
        areEqualTypes(
          context,
          arg,
          right.args[index] as Value,
          written?.part("Base", ({ args }) => args[index]),
        ),
      );
    case "Arrow":
      if (right.tag !== "Arrow") return false;
      recorder?.rule("8.52");
      return (
        areEqualTypes(
          context,
          left.param,
          right.param,
          written?.part("Arrow", (con) => con.param),
        ) &&
        areEqualTypes(
          context,
          left.result,
          right.result,
          written?.part("Arrow", (con) => con.result),
        )
      );
    case "Coercion":
      if (right.tag !== "Coercion") return false;
      recorder?.rule("8.53");
      return (
        areEqualTypes(
          context,
          left.from,
          right.from,
          written?.part("Coercion", (con) => con.from),
        ) &&
        areEqualTypes(
          context,
          left.to,
          right.to,
          written?.part("Coercion", (con) => con.to),
        )
      );
    case "Maybe":
      if (right.tag !== "Maybe") return false;
      recorder?.rule("8.60");
      return areEqualTypes(
        context,
        left.content,
        right.content,
        written?.part("Maybe", (con) => con.content),
      );
    case "Product":
    case "Sum":
      if (right.tag !== left.tag) return false;
      if (!recorder && haveEqualOrigins(context, left, right)) return true;
      recorder?.rule(congruences[left.tag]);
      return matchRows(context, left.fields, right.fields, written);
    case "Forall":
    case "Exists": {
      if (right.tag !== left.tag) return false;
      recorder?.rule(congruences[left.tag]);
      const kinds = written?.part(left.tag, (con) => con.kind);
      if (!relateKinds(context, left.param, "≡", right.param, kinds)) return false;
      const { inner, variable, value } = context.suppose(left.name, left.param);
      const bodies = written?.part(left.tag, (con) => bodyAt(con, variable));
      return areEqualTypes(inner, left.body(value), right.body(value), bodies);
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

function matchRows(
  context: Context,
  left: Fields<Value>,
  right: Fields<Value>,
  written?: Written<Con>,
): boolean {
  const { names } = left.labels;
  if (names.length !== right.labels.names.length) return false;
  return names.every((label, index) => {
    const other = right.find(label);
    const row = written?.map((con) =>
      "rows" in con ? con.rows.find((each) => each.label === label)?.type : undefined,
    );
    return other !== undefined && areEqualTypes(context, left.at(index), other, row);
  });
}

/** `⊢ left ↔ right ↑ K`. */
function matchPaths(context: Context, left: Path, right: Path, written?: Written<Con>): boolean {
  if (left === right) return true;
  switch (left.tag) {
    case "Atom":
      return false;
    case "Mu":
      return right.tag === "Mu" && matchRecursive(context, left, right, written);
    case "Project":
      if (right.tag !== "Project" || left.label !== right.label) return false;
      return matchPaths(
        context,
        left.record,
        right.record,
        written?.part("Project", (con) => con.record),
      );
    case "Apply": {
      const { kind } = left.operator;
      if (right.tag !== "Apply" || kind.tag !== "Pi") return false;
      const operators = written?.part("Apply", (con) => con.operator);
      if (!matchPaths(context, left.operator, right.operator, operators)) return false;
      const operands = written?.part("Apply", (con) => con.argument);
      return areEquivalent(context, left.argument, right.argument, kind.param, operands);
    }
    default:
      return unreachable(left);
  }
}

/** Rule 8.61. Neither side is unrolled. */
function matchRecursive(context: Context, left: Mu, right: Mu, written?: Written<Con>): boolean {
  if (isKnownEqual(context, left, right)) return true;
  const { definitions } = context.checker;
  const { uses } = definitions;
  // A definition may lead from the body of a μ back to that μ.
  if (!definitions.isEmpty) definitions.assume(left, right);
  if (
    !relateKinds(
      context,
      left.kind,
      "≡",
      right.kind,
      written?.part("Mu", (con) => con.kind),
    )
  )
    return false;
  const { inner, variable, value } = context.suppose(left.name, left.kind);
  const bodies = written?.part("Mu", (con) => bodyAt(con, variable));
  if (!areEquivalent(inner, left.body(value), right.body(value), left.kind, bodies)) return false;
  rememberEqual(context, left, right, uses);
  return true;
}

/** Equivalence and subkinding, or subtyping, differ in so little that they share their code. */
export type Relation = "≡" | "≤";

const kindRules = {
  "≡": { Type: "8.15", Singleton: "8.16", Record: "8.17", Pi: "8.18" },
  "≤": { Type: "8.21", Singleton: "8.22", Record: "8.24", Pi: "8.25" },
} as const;

function showKindSide(context: Context, kind: KindValue, text: Kind | undefined): Doc {
  return text === undefined ? showKindValue(context, kind) : showKind(context, text);
}

/** `⊢ left ≡ right` or `⊢ left ≤ right`. */
export function relateKinds(
  context: Context,
  left: KindValue,
  relation: Relation,
  right: KindValue,
  written?: Written<Kind>,
): boolean {
  const { recorder } = context.checker;
  recorder?.open(
    judgment(
      showKindSide(context, left, written?.left),
      relation,
      showKindSide(context, right, written?.right),
    ),
    left.tag === right.tag ? kindRules[relation][left.tag] : "",
    inContext(context),
  );
  if (left !== right && !relateKindParts(context, left, relation, right, written)) return false;
  recorder?.close();
  return true;
}

function relateKindParts(
  context: Context,
  left: KindValue,
  relation: Relation,
  right: KindValue,
  written: Written<Kind> | undefined,
): boolean {
  switch (left.tag) {
    case "Type":
      return right.tag === "Type";
    case "Singleton":
      if (right.tag === "Singleton") {
        return areEqualTypes(
          context,
          left.value,
          right.value,
          written?.part("Singleton", ({ con }) => con),
        );
      }
      if (right.tag !== "Type" || relation !== "≤") return false;
      context.checker.recorder?.rule("8.23");
      return true;
    case "Pi": {
      if (right.tag !== "Pi") return false;
      const params = written?.part("Pi", (kind) => kind.param).swap();
      if (!relateKinds(context, right.param, relation, left.param, params)) return false;
      const { inner, variable, value } = context.suppose(left.name, right.param);
      const results = written?.part("Pi", (kind) => resultAt(kind, variable));
      return relateKinds(inner, left.result(value), relation, right.result(value), results);
    }
    case "Record": {
      if (right.tag !== "Record" || !left.labels.equals(right.labels)) return false;
      const { inner, variable, value } = context.suppose("self", left);
      const [found, wanted] = [left.fields(value), right.fields(value)];
      return left.labels.names.every((_, index) => {
        const fields = written?.part("Record", (kind) => fieldAt(kind, index, variable));
        return relateKinds(inner, found.at(index), relation, wanted.at(index), fields);
      });
    }
    default:
      return unreachable(left);
  }
}
