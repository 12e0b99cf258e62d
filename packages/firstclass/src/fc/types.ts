/** Kinding (Figure 6.3), and equality of types up to β and η. */
import { inline } from "@knotml/source";
import { find, haveSameLabels, zip } from "../collections.js";
import { bindType, fail, uniqueName, type Context } from "./context.js";
import { printKind, printType } from "./print.js";
import { mapFormer, type Former, type Kind, type Type } from "./syntax.js";

export interface Kinded {
  readonly type: Type;
  readonly kind: Kind;
}

export const show = (type: Type): string => `\`${inline(printType(type))}\``;

export function areSameKind(left: Kind, right: Kind): boolean {
  return left.length === right.length && zip(left, right).every((pair) => areSameKind(...pair));
}

export function requireKind(found: Kind, expected: Kind): void {
  if (areSameKind(found, expected)) return;
  const [wanted, given] = [expected, found].map((kind) => inline(printKind(kind)));
  fail("kind-mismatch", `expected the kind \`${wanted}\`, found \`${given}\``);
}

/** Γ ⊢ T : κ, with the normal form of T. */
export function synthesizeKind(context: Context, type: Type): Kinded {
  context.fuel.spend();
  context.recorder?.open(
    [printType(type), " : ?"],
    rules[type.tag === "Binder" ? type.binder : type.tag],
    {
      context: () => context.shown,
      minor: true,
    },
  );
  const kinded = synthesizeByCases(context, type);
  context.recorder?.close([printType(type), " : ", printKind(kinded.kind)]);
  return kinded;
}

const rules = {
  Base: "TBase",
  Variable: "TVar",
  Apply: "TApp",
  Arrow: "TArrow",
  Record: "TRecord",
  Proxy: "TProxy",
  "∀": "TForall",
  "∃": "TExists",
  λ: "TLambda",
};

function synthesizeByCases(context: Context, type: Type): Kinded {
  if (type.tag === "Base") return { type, kind: [] };
  if (type.tag === "Variable") {
    const { name, kind } =
      find(context.types, type.name) ?? fail("unbound-type", `${show(type)} is not in scope`);
    return { type: { tag: "Variable", name }, kind };
  }
  const former = mapFormerIn(context, type, synthesizeKind);
  const kind = kindOfFormer(former);
  const parts = mapFormer(former, (part) => part.type);
  return { type: reduce(context, parts), kind };
}

/** Γ ⊢ T : κ for a given κ. Returns the normal form of T. */
export function checkKind(context: Context, type: Type, kind: Kind = []): Type {
  const found = synthesizeKind(context, type);
  requireKind(found.kind, kind);
  return found.type;
}

/** Applies a judgment to the parts of a former, under its binder if it has one. */
export function mapFormerIn<From, To>(
  context: Context,
  former: Former<From>,
  judge: (context: Context, part: From) => To,
): Former<To> {
  if (former.tag !== "Binder") return mapFormer(former, (part) => judge(context, part));
  const [inner, parameter] = bindType(context, former.parameter);
  return { ...former, parameter, body: judge(inner, former.body) };
}

/** The kind of a former whose parts have the given kinds. */
export function kindOfFormer(former: Former<{ readonly kind: Kind }>): Kind {
  if (former.tag === "Apply") {
    const [parameter, ...rest] = former.operator.kind; // TApp
    if (parameter === undefined) return fail("kind-mismatch", "this type takes no argument");
    requireKind(former.argument.kind, parameter);
    return rest;
  }
  if (former.tag === "Binder" && former.binder === "λ") {
    return [former.parameter.kind, ...former.body.kind];
  }
  mapFormer(former, (part) => requireKind(part.kind, [])); // TForall to TProxy
  return [];
}

/** The normal form of a former whose parts are normal. */
export function reduce(context: Context, type: Former<Type>): Type {
  if (type.tag !== "Apply" || type.operator.tag !== "Binder") return type;
  return substitute(context, type.operator.body, type.operator.parameter.name, type.argument);
}

/** [argument/name]type, for normal types. It renames every binder, so that none captures. */
export function substitute(context: Context, type: Type, name: string, argument: Type): Type {
  const visit = (part: Type, replacements: ReadonlyMap<string, Type>): Type => {
    context.fuel.spend();
    if (part.tag === "Base") return part;
    if (part.tag === "Variable") return replacements.get(part.name) ?? part;
    if (part.tag !== "Binder") {
      const former = mapFormer<Type, Type>(part, (inner) => visit(inner, replacements));
      return reduce(context, former);
    }
    const fresh = uniqueName(context, part.parameter.name.replace(/\/.*/, ""));
    const inner = new Map(replacements).set(part.parameter.name, { tag: "Variable", name: fresh });
    const parameter = { ...part.parameter, name: fresh };
    return { ...part, parameter, body: visit(part.body, inner) };
  };
  return visit(type, new Map([[name, argument]]));
}

/** Whether two normal types of one kind are equal. Axioms play no part: a cast must use them. */
export function areEqual(context: Context, left: Type, right: Type): boolean {
  context.fuel.spend();
  if (left === right) return true;
  const equal = (first: Type, second: Type): boolean => areEqual(context, first, second);
  if ([left, right].some((type) => type.tag === "Binder" && type.binder === "λ")) {
    const argument: Type = { tag: "Variable", name: uniqueName(context, "η") };
    const applied = (operator: Type): Type => reduce(context, { tag: "Apply", operator, argument });
    return equal(applied(left), applied(right));
  }
  switch (left.tag) {
    case "Variable":
    case "Base":
      return right.tag === left.tag && right.name === left.name;
    case "Arrow":
      if (right.tag !== "Arrow") return false;
      return equal(left.domain, right.domain) && equal(left.codomain, right.codomain);
    case "Record":
      if (right.tag !== "Record" || !haveSameLabels(left.fields, right.fields)) return false;
      return [...left.fields].every(([label, field]) =>
        equal(field, right.fields.get(label) as Type),
      );
    case "Proxy":
      return right.tag === "Proxy" && equal(left.carried, right.carried);
    case "Apply":
      if (right.tag !== "Apply") return false;
      return equal(left.operator, right.operator) && equal(left.argument, right.argument);
    case "Binder": {
      if (right.tag !== "Binder" || right.binder !== left.binder) return false;
      if (!areSameKind(left.parameter.kind, right.parameter.kind)) return false;
      const shared: Type = { tag: "Variable", name: uniqueName(context, "α") };
      return equal(
        substitute(context, left.body, left.parameter.name, shared),
        substitute(context, right.body, right.parameter.name, shared),
      );
    }
  }
}

export function requireEqual(context: Context, found: Type, expected: Type): void {
  if (areEqual(context, found, expected)) return;
  fail("type-mismatch", `expected ${show(expected)}, found ${show(found)}`);
}

/** Rejects a type that leaves the scope of the variable `name`, and mentions it. */
export function requireAvoids(context: Context, type: Type, name: string): void {
  const visit = (part: Type): void => {
    context.fuel.spend();
    if (part.tag === "Base") return;
    if (part.tag !== "Variable") mapFormer<Type, void>(part, visit);
    else if (part.name === name) fail("escape", `\`${name}\` escapes its scope in ${show(type)}`);
  };
  visit(type);
}
