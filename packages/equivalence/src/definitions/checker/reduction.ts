/**
 * Weak head reduction (Figures 9-5, 9-7 and 9-10), on well-kinded types. The three systems differ
 * only in where a δ-step finds its definition: in the context, in an interface, or in a kind.
 */
import type { Fuel } from "@knotml/source";
import { instantiate } from "../binders.js";
import { firstOf, type, type Interface, type Kind, type Module, type Type } from "../syntax.js";
import { showRelation } from "../text/print.js";
import { lookUp, type Context } from "./context.js";

/** A type takes a step, or it is in weak head normal form. A path then has a natural kind. */
type Head = { readonly rule: string; readonly reduct: Type } | { readonly natural?: Kind };

function examine(context: Context, subject: Type): Head {
  context.fuel.spend();
  const head = examineForm(context, subject);
  if ("reduct" in head || head.natural?.tag !== "Singleton") return head;
  return { rule: "δ-Singleton", reduct: head.natural.operands[0] };
}

function examineForm(context: Context, subject: Type): Head {
  const { fuel } = context;
  switch (subject.tag) {
    case "Variable": {
      const { kind, definition } = lookUp(context, subject, "type");
      return definition ? { rule: "δ-Definition", reduct: definition } : { natural: kind };
    }
    case "Apply": {
      const [callee, argument] = subject.operands;
      if (callee.tag === "TypeLambda")
        return { rule: "β", reduct: instantiate(callee, argument, fuel) };
      const head = examine(context, callee);
      if ("reduct" in head) return { ...head, reduct: type.apply(head.reduct, argument) };
      return { natural: instantiate(dependent(head.natural), argument, fuel) };
    }
    case "FirstType":
    case "SecondType": {
      const [pair] = subject.operands;
      const isFirst = subject.tag === "FirstType";
      if (pair.tag === "Pair") return { rule: "β-Pair", reduct: pair.operands[isFirst ? 0 : 1] };
      const head = examine(context, pair);
      if ("reduct" in head) return { ...head, reduct: { ...subject, operands: [head.reduct] } };
      const sum = dependent(head.natural);
      return { natural: isFirst ? sum.domain : instantiate(sum, type.first(pair), fuel) };
    }
    case "Extract": {
      const [module] = subject.operands;
      const projected = project(module, fuel);
      if (projected !== undefined) return { rule: "β-Module", reduct: type.extract(projected) };
      const natural = naturalInterface(context, module);
      if (natural.tag === "Transparent")
        return { rule: "δ-Interface", reduct: natural.operands[1] };
      if (natural.tag === "Opaque") return { natural: natural.operands[0] };
      throw new Error("a well-kinded type takes a type from a module that has none");
    }
    default:
      return {};
  }
}

/** The kind of a type that is applied or projected. */
export function dependent(kind: Kind | undefined): Extract<Kind, { tag: "Pi" | "Sigma" }> {
  if (kind?.tag === "Pi" || kind?.tag === "Sigma") return kind;
  throw new Error("a well-kinded type applies only operators, and projects only pairs");
}

/** Contracts the innermost projection from a pair. Figure 9-7 does so only at the outside. */
function project(module: Module, fuel: Fuel): Module | undefined {
  fuel.spend();
  if (module.tag !== "First" && module.tag !== "Second") return undefined;
  const [pair] = module.operands;
  if (pair.tag === "ModulePair") return pair.operands[module.tag === "First" ? 0 : 1];
  const inner = project(pair, fuel);
  return inner && { ...module, operands: [inner] };
}

/** Γ ⊢ W ↑ I: the most precise interface that takes no M-Self. */
function naturalInterface(context: Context, module: Module): Interface {
  if (module.tag === "Variable") return lookUp(context, module, "module").interface;
  if (module.tag === "TypeModule") {
    return { tag: "Transparent", operands: [module.operands[1], module.operands[0]] };
  }
  if (module.tag === "First" || module.tag === "Second") {
    const [pair] = module.operands;
    const sum = naturalInterface(context, pair);
    if (sum.tag === "SigmaInterface") {
      return module.tag === "First" ? sum.domain : instantiate(sum, firstOf(pair), context.fuel);
    }
  }
  throw new Error("this module holds no type");
}

export const isReducible = (context: Context, subject: Type): boolean =>
  "reduct" in examine(context, subject);

/** Γ ⊢ T ↑ K, for a path that takes no step. */
export function naturalKind(context: Context, path: Type): Kind {
  const head = examine(context, path);
  if ("reduct" in head || head.natural === undefined) throw new Error("this type is no path");
  return head.natural;
}

/** Γ ⊢ S ⇓ T. A derivation shows its steps side by side, and leaves it out if it has none. */
export function normaliseHead(context: Context, subject: Type): Type {
  const { recorder, reductions } = context;
  let current = subject;
  let head = examine(context, current);
  if (!("reduct" in head)) return subject;
  recorder?.open(showRelation(subject, "⇓", undefined), "Reduce");
  for (; "reduct" in head; head = examine(context, current)) {
    reductions.push({ rule: head.rule, from: current, to: head.reduct });
    recorder?.leaf(showRelation(current, "⇝", head.reduct), head.rule);
    current = head.reduct;
  }
  recorder?.close(showRelation(subject, "⇓", current));
  return current;
}
