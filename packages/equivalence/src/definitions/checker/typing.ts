/** Γ ⊢ t : T (Figures 9-2, 9-3 and 9-6). T-Eq is used where a type is compared or taken apart. */
import { reject, unreachable, type Doc } from "@knotml/source";
import { derive, quote } from "../../shared/rules.js";
import { instantiate, mentions, sameSyntax } from "../binders.js";
import { kind, type, type Term, type Type } from "../syntax.js";
import { show, showRelation } from "../text/print.js";
import { definitionEntry, enter, expecting, lookUp, typeEntry, type Context } from "./context.js";
import { compareTypes } from "./equivalence.js";
import { checkHasKind, checkKind, kindOf, widen } from "./kinding.js";
import { interfaceOf, wrongModule } from "./modules.js";
import { normalForm } from "./normal-forms.js";
import { normaliseHead } from "./reduction.js";

export function typeOf(context: Context, term: Term): Type {
  const { fuel } = context;
  const judgment = (found?: Type): Doc => showRelation(term, ":", found);
  const by = (name: string, premises: () => Type): Type =>
    derive(context, { name, judgment }, premises);
  switch (term.tag) {
    case "Variable":
      return by("T-Var", () => lookUp(context, term, "term").type);
    case "Constant":
      return by("T-Const", () => {
        if (term.value === "unit") return type.unit;
        return typeof term.value === "number" ? type.nat : type.bool;
      });
    case "Lambda":
      return by("T-Abs", () => {
        checkHasKind(context, term.domain, kind.star);
        return type.arrow(term.domain, typeOfBody(context, term, term.domain));
      });
    case "TypeLambda":
      return by("T-TAbs", () => {
        checkKind(context, term.domain);
        const { inner, name, body } = enter(context, term, typeEntry(term.domain));
        return type.all(name, term.domain, typeOf(inner, body));
      });
    case "Apply":
      return by("T-App", () => {
        const [parameter, result] = expose(context, term.operands[0], "Arrow").operands;
        checkType(context, term.operands[1], parameter);
        return result;
      });
    case "Instantiate":
      return by("T-TApp", () => {
        const universal = expose(context, term.operands[0], "All");
        checkHasKind(context, term.argument, universal.domain);
        return instantiate(universal, term.argument, fuel);
      });
    case "Pair":
      return by("T-Pair", () =>
        type.times(typeOf(context, term.operands[0]), typeOf(context, term.operands[1])),
      );
    case "First":
      return by("T-Proj1", () => expose(context, term.operands[0], "Times").operands[0]);
    case "Second":
      return by("T-Proj2", () => expose(context, term.operands[0], "Times").operands[1]);
    case "Plus":
      return by("T-Plus", () => {
        for (const operand of term.operands) checkType(context, operand, type.nat);
        return type.nat;
      });
    case "If":
      return by("T-If", () => {
        checkType(context, term.operands[0], type.bool);
        return checkType(context, term.ifFalse, typeOf(context, term.ifTrue));
      });
    case "Let":
      return by("T-Let", () => typeOfBody(context, term, typeOf(context, term.operands[0])));
    case "TypeLet":
      // The result must make sense without the variable (Exercise 9.1.4), so it is replaced.
      return by("T-TLet", () => {
        const entry = definitionEntry(context, term.domain, widen(kindOf(context, term.domain)));
        const { inner, name, body } = enter(context, term, entry);
        return instantiate({ name, body: typeOf(inner, body) }, term.domain, fuel);
      });
    case "Extract":
      return by("T-Mod-Proj", () => {
        const [module] = term.operands;
        const found = interfaceOf(context, module);
        if (found.tag === "TermInterface") return found.operands[0];
        return wrongModule(module, "a module that holds a term", found);
      });
    default:
      return unreachable(term);
  }
}

/**
 * A type can mention a term variable only in a module's unused part, which its normal form drops.
 */
function typeOfBody(context: Context, binder: { name: string; body: Term }, bound: Type): Type {
  const { inner, name, body } = enter(context, binder, { sort: "term", type: bound });
  const found = typeOf(inner, body);
  return mentions(found, name) ? normalForm(inner, found, kind.star) : found;
}

/** Gives `expected` back, if the term has that type. */
export function checkType(context: Context, term: Term, expected: Type): Type {
  const found = typeOf(context, term);
  if (sameSyntax(found, expected, context.fuel)) return expected;
  const judgment = (): Doc => showRelation(term, ":", expected);
  expecting(
    () =>
      derive(context, { name: "T-Eq", judgment }, () =>
        compareTypes(context, found, expected, kind.star),
      ),
    term.span,
    "type-mismatch",
    () => `expected ${quote(show(expected))}, but this has type ${quote(show(found))}`,
  );
  return expected;
}

const formNames = { Arrow: "a function", Times: "a pair", All: "a polymorphic term" };

/** The type of a term, reduced until it shows the form that is wanted. */
function expose<Tag extends keyof typeof formNames>(
  context: Context,
  term: Term,
  tag: Tag,
): Extract<Type, { tag: Tag }> {
  const found = typeOf(context, term);
  const head = normaliseHead(context, found);
  if (head.tag === tag) return head as Extract<Type, { tag: Tag }>;
  const message = `expected ${formNames[tag]}, but this has type ${quote(show(found))}`;
  return reject(term.span, "type-mismatch", message);
}
