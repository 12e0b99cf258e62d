/**
 * Γ ⊢ K and Γ ⊢ T :: K (Figures 9-1, 9-3, 9-6 and 9-8), as an algorithm that finds the least kind.
 */
import { reject, unreachable, type Doc } from "@knotml/source";
import { derive, quote } from "../../shared/rules.js";
import { instantiate, mentions, sameSyntax, singletonAt } from "../binders.js";
import { isDeterminate, kind, type, type Kind, type Module, type Type } from "../syntax.js";
import { show, showRelation } from "../text/print.js";
import { demand, enter, expecting, lookUp, typeEntry, type Context } from "./context.js";
import { checkSubkind } from "./equivalence.js";
import { interfaceOf, wrongModule } from "./modules.js";

const kindRules = { Star: "WK-*", Singleton: "WK-Sing", Pi: "WK-Pi", Sigma: "WK-Sigma" };

/** Γ ⊢ K */
export function checkKind(context: Context, subject: Kind): void {
  const judgment = (): Doc => show(subject);
  derive(context, { name: kindRules[subject.tag], judgment, minor: true }, () => {
    if (subject.tag === "Star") return;
    if (subject.tag !== "Pi") demand(context, "singletons", subject.span);
    if (subject.tag === "Singleton") return checkHasKind(context, subject.operands[0], kind.star);
    checkKind(context, subject.domain);
    const { inner, body } = enter(context, subject, typeEntry(subject.domain));
    checkKind(inner, body);
  });
}

/** Γ ⊢ T :: K, for a well-formed K. */
export function checkHasKind(context: Context, subject: Type, expected: Kind): void {
  const found = kindOf(context, subject);
  if (sameSyntax(found, expected, context.fuel)) return;
  expecting(
    () => checkSubkind(context, found, expected),
    subject.span,
    "kind-mismatch",
    () =>
      `expected a type of kind ${quote(show(expected))}, but this has kind ${quote(show(found))}`,
  );
}

/**
 * The principal kind. With singletons, K-SIntro and the Self rules make it say what the type is.
 */
export function kindOf(context: Context, subject: Type): Kind {
  const { fuel, features } = context;
  const judgment = (found?: Kind): Doc => showRelation(subject, "::", found);
  const by = (name: string, premises: () => Kind): Kind =>
    derive(context, { name, judgment, minor: true }, premises);
  const self = (plain: Kind): Kind =>
    features.singletons ? singletonAt(subject, plain, fuel) : plain;
  switch (subject.tag) {
    case "Variable": {
      const entry = context.scope.get(subject.name);
      const isDefined = entry?.sort === "type" && entry.definition !== undefined;
      return by(isDefined ? "K-Def" : "K-Var", () => self(lookUp(context, subject, "type").kind));
    }
    case "Nat":
    case "Bool":
    case "Unit":
      return by("K-Base", () => self(kind.star));
    case "Arrow":
    case "Times":
      return by(`K-${subject.tag}`, () => {
        for (const operand of subject.operands) checkHasKind(context, operand, kind.star);
        return self(kind.star);
      });
    case "All":
    case "TypeLambda":
      return by(subject.tag === "All" ? "K-All" : "K-Abs", () => {
        checkKind(context, subject.domain);
        const { inner, name, body } = enter(context, subject, typeEntry(subject.domain));
        if (subject.tag === "TypeLambda") return kind.pi(name, subject.domain, kindOf(inner, body));
        checkHasKind(inner, body, kind.star);
        return self(kind.star);
      });
    case "Apply":
      return by("K-App", () => {
        const [callee, argument] = subject.operands;
        const product = kindOf(context, callee);
        if (product.tag !== "Pi") return mismatch(callee, "a type operator", product);
        checkHasKind(context, argument, product.domain);
        return instantiate(product, argument, fuel);
      });
    case "Pair":
      return by("K-Pair", () => {
        demand(context, "singletons", subject.span);
        const [first, second] = subject.operands;
        return kind.times(kindOf(context, first), kindOf(context, second));
      });
    case "FirstType":
    case "SecondType":
      return by(subject.tag === "FirstType" ? "K-Fst" : "K-Snd", () => {
        demand(context, "singletons", subject.span);
        const [pair] = subject.operands;
        const sum = kindOf(context, pair);
        if (sum.tag !== "Sigma") return mismatch(pair, "a pair of types", sum);
        return subject.tag === "FirstType" ? sum.domain : instantiate(sum, type.first(pair), fuel);
      });
    case "Extract":
      return by("K-MProj", () => self(kindInside(context, subject.operands[0])));
    default:
      return unreachable(subject);
  }
}

function kindInside(context: Context, module: Module): Kind {
  if (!isDeterminate(module)) {
    reject(module.span, "not-determinate", "a type can be taken only from a determinate module", {
      note: "Each application and each seal makes new abstract types.",
      help: "Give the module a name, and take the type from that.",
    });
  }
  const found = interfaceOf(context, module);
  if (found.tag === "Opaque" || found.tag === "Transparent") return found.operands[0];
  return wrongModule(module, "a module that holds a type", found);
}

function mismatch(subject: Type, expected: string, found: Kind): never {
  const message = `expected ${expected}, but this has kind ${quote(show(found))}`;
  return reject(subject.span, "kind-mismatch", message);
}

/** A principal kind, without the singletons that say what its type is. */
export function widen(principal: Kind): Kind {
  if (principal.tag === "Pi") return { ...principal, body: widen(principal.body) };
  if (principal.tag !== "Sigma") return kind.star;
  if (mentions(principal.body, principal.name)) return principal;
  return kind.times(widen(principal.domain), widen(principal.body));
}
