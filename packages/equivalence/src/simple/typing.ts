/** Γ ⊢ t : T (Figures 6-1, 6-3 and 6-5). */
import { reject, unreachable, type Doc } from "@knotml/source";
import { derive, quote, type Checking } from "../shared/rules.js";
import { Scope } from "../shared/scope.js";
import { showTerm, showType } from "./print.js";
import { sameType, type, type Term, type Type } from "./syntax.js";

export interface Entry {
  readonly type: Type;
  readonly isConstant?: boolean;
}

export interface Context extends Checking {
  readonly scope: Scope<Entry>;
}

export const emptyScope = Scope.empty<Entry>((name, entry) => [name, " : ", showType(entry.type)]);

export function bind(context: Context, name: string, type: Type): Context {
  return { ...context, scope: context.scope.add(name, { type }) };
}

export function lookUp(context: Context, { name, span }: Term & { tag: "Variable" }): Entry {
  return (
    context.scope.get(name) ??
    reject(span, "unbound-variable", `\`${name}\` is not declared`, {
      help: `Declare it: \`assume ${name} : b\`, or \`constant ${name}\`.`,
    })
  );
}

export function typeOf(context: Context, term: Term): Type {
  const judgment = (found?: Type): Doc => [showTerm(term), " : ", found ? showType(found) : "?"];
  const by = (name: string, premises: () => Type): Type =>
    derive(context, { name, judgment, minor: true }, premises);
  switch (term.tag) {
    case "Variable": {
      const isConstant = context.scope.get(term.name)?.isConstant;
      return by(isConstant ? "T-Const" : "T-Var", () => lookUp(context, term).type);
    }
    case "Unit":
      return by("T-Unit", () => type.unit);
    case "Lambda":
      return by("T-Abs", () =>
        type.arrow(term.type, typeOf(bind(context, term.name, term.type), term.body)),
      );
    case "Apply":
      return by("T-App", () => {
        const callee = typeOf(context, term.callee);
        if (callee.tag !== "Arrow") return mismatch(term.callee, "a function", callee);
        checkType(context, term.argument, callee.left);
        return callee.right;
      });
    case "Pair":
      return by("T-Pair", () =>
        type.product(typeOf(context, term.first), typeOf(context, term.second)),
      );
    case "Project":
      return by(`T-Proj${term.index}`, () => {
        const pair = typeOf(context, term.pair);
        if (pair.tag !== "Product") return mismatch(term.pair, "a pair", pair);
        return term.index === 1 ? pair.left : pair.right;
      });
    default:
      return unreachable(term);
  }
}

export function checkType(context: Context, term: Term, expected: Type): void {
  const found = typeOf(context, term);
  if (!sameType(found, expected, context.fuel)) mismatch(term, quote(showType(expected)), found);
}

function mismatch(term: Term, expected: string, found: Type): never {
  const message = `expected ${expected}, but this has type ${quote(showType(found))}`;
  return reject(term.span, "type-mismatch", message);
}
