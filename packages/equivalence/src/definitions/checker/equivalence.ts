/**
 * Algorithmic equivalence (Figures 9-5 and 9-10) and subkinding (Figure 9-8), on well-formed input.
 * Figure 9-5 is what remains of Figure 9-10 where there are no singletons.
 */
import { reject, unreachable, type Doc } from "@knotml/source";
import { axiom, derive, quote } from "../../shared/rules.js";
import { instantiate, sameSyntax } from "../binders.js";
import { kind, type, type Binder, type Kind, type Node, type Type } from "../syntax.js";
import { show, showRelation } from "../text/print.js";
import { extend, refusal, typeEntry, type Context, type Entry } from "./context.js";
import { dependent, isReducible, naturalKind, normaliseHead } from "./reduction.js";

/** Γ ⊢ S ⇔ T :: K, by cases on K. */
export function compareTypes(context: Context, left: Type, right: Type, at: Kind): void {
  const { fuel } = context;
  const judgment = (): Doc => [showRelation(left, "⇔", right), " :: ", show(at)];
  switch (at.tag) {
    case "Singleton":
      return axiom(context, "QA-Sing", judgment);
    case "Star":
      // A definition may stand for a huge type, and need not be unfolded to equal itself.
      if (isReducible(context, left) && sameSyntax(left, right, fuel)) {
        return axiom(context, "Q-Refl", judgment);
      }
      return derive(context, { name: "QA-Star", judgment }, () => {
        compareForms(context, normaliseHead(context, left), normaliseHead(context, right));
      });
    case "Pi":
      return derive(context, { name: "QA-Pi", judgment }, () => {
        const hint = left.tag === "TypeLambda" ? left.name : at.name;
        const [inner, bound] = extend(context, hint, typeEntry(at.domain));
        const result = instantiate(at, bound, fuel);
        compareTypes(inner, type.apply(left, bound), type.apply(right, bound), result);
      });
    case "Sigma":
      return derive(context, { name: "QA-Sigma", judgment }, () => {
        const second = instantiate(at, type.first(left), fuel);
        compareTypes(context, type.first(left), type.first(right), at.domain);
        compareTypes(context, type.second(left), type.second(right), second);
      });
    default:
      return unreachable(at);
  }
}

/** Γ ⊢ S ↔ T ↑ K, for weak head normal forms. The kind is the output. */
function compareForms(context: Context, left: Type, right: Type): Kind {
  const { fuel } = context;
  const judgment = (at?: Kind): Doc => [showRelation(left, "↔", right), " ↑ ", at ? show(at) : "?"];
  const by = (name: string, premises: () => Kind): Kind =>
    derive(context, { name, judgment }, premises);
  if (["Nat", "Bool", "Unit"].includes(left.tag) && left.tag === right.tag) {
    return by("QS-Base", () => kind.star);
  }
  if ((left.tag === "Variable" || left.tag === "Extract") && sameSyntax(left, right, fuel)) {
    return by(left.tag === "Variable" ? "QS-Var" : "QS-MProj", () => naturalKind(context, left));
  }
  if ((left.tag === "Arrow" || left.tag === "Times") && right.tag === left.tag) {
    return by(`QS-${left.tag}`, () => {
      compareTypes(context, left.operands[0], right.operands[0], kind.star);
      compareTypes(context, left.operands[1], right.operands[1], kind.star);
      return kind.star;
    });
  }
  if (left.tag === "All" && right.tag === "All") {
    return by("QS-All", () => {
      compareKinds(context, left.domain, right.domain);
      compareTypes(...bodies(context, left, right, typeEntry(left.domain)), kind.star);
      return kind.star;
    });
  }
  if (left.tag === "Apply" && right.tag === "Apply") {
    return by("QS-App", () => {
      const product = dependent(compareForms(context, left.operands[0], right.operands[0]));
      compareTypes(context, left.operands[1], right.operands[1], product.domain);
      return instantiate(product, left.operands[1], fuel);
    });
  }
  if ((left.tag === "FirstType" || left.tag === "SecondType") && right.tag === left.tag) {
    const [pair] = left.operands;
    return by(left.tag === "FirstType" ? "QS-Fst" : "QS-Snd", () => {
      const sum = dependent(compareForms(context, pair, right.operands[0]));
      return left.tag === "FirstType" ? sum.domain : instantiate(sum, type.first(pair), fuel);
    });
  }
  return by("", () => refuse(left, "is not", right));
}

/** The bodies of two binders, in a context that has one variable for both. */
export function bodies<Body extends Node>(
  context: Context,
  left: Binder<string, unknown, Body>,
  right: Binder<string, unknown, Body>,
  entry: Entry,
): [inner: Context, left: Body, right: Body] {
  const [inner, bound] = extend(context, left.name || right.name, entry);
  return [inner, instantiate(left, bound, context.fuel), instantiate(right, bound, context.fuel)];
}

export function refuse(left: Node, verb: string, right: Node): never {
  return reject(undefined, refusal, `${quote(show(left))} ${verb} ${quote(show(right))}`);
}

/** Γ ⊢ K ⇔ L */
export function compareKinds(context: Context, left: Kind, right: Kind): void {
  const judgment = (): Doc => showRelation(left, "⇔", right);
  const name = left.tag === right.tag ? `QK-${left.tag === "Singleton" ? "Sing" : left.tag}` : "";
  derive(context, { name, judgment, minor: left.tag === "Star" }, () => {
    if (left.tag !== right.tag) refuse(left, "is not", right);
    if (left.tag === "Singleton" && right.tag === "Singleton") {
      compareTypes(context, left.operands[0], right.operands[0], kind.star);
    } else if ("body" in left && "body" in right) {
      compareKinds(context, left.domain, right.domain);
      compareKinds(...bodies(context, left, right, typeEntry(left.domain)));
    }
  });
}

/** Γ ⊢ K <: L */
export function checkSubkind(context: Context, left: Kind, right: Kind): void {
  const judgment = (): Doc => showRelation(left, "<:", right);
  const by = (name: string, premises?: () => void): void =>
    derive(context, { name, judgment }, () => premises?.());
  if (left.tag === "Star" && right.tag === "Star") return by("SK-*");
  if (left.tag === "Singleton" && right.tag === "Star") return by("SK-Forget");
  if (left.tag === "Singleton" && right.tag === "Singleton") {
    return by("SK-Sing", () =>
      compareTypes(context, left.operands[0], right.operands[0], kind.star),
    );
  }
  if (left.tag === "Pi" && right.tag === "Pi") {
    return by("SK-Pi", () => {
      checkSubkind(context, right.domain, left.domain);
      checkSubkind(...bodies(context, left, right, typeEntry(right.domain)));
    });
  }
  if (left.tag === "Sigma" && right.tag === "Sigma") {
    return by("SK-Sigma", () => {
      checkSubkind(context, left.domain, right.domain);
      checkSubkind(...bodies(context, left, right, typeEntry(left.domain)));
    });
  }
  return by("", () => refuse(left, "is no subkind of", right));
}
