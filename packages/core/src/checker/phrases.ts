/** Checks the phrases of a file or a prompt. */
import { attempt, doc, unreachable, type Doc } from "@knotml/source";
import { principalKind, restrict } from "../semantics/eliminate.js";
import type { Value } from "../semantics/values.js";
import type { Con, Kind } from "../syntax/constructors.js";
import { termVariables, type Phrase } from "../syntax/phrases.js";
import type { Binding, CoreBinding, Extension } from "../syntax/terms.js";
import { printQuestion } from "../text/print-phrases.js";
import { checkBindings } from "./bindings.js";
import { Frame, type Context } from "./context.js";
import { areEquivalent, relateKinds, type Relation } from "./equivalence.js";
import { checkCon, checkKind, checkType, synthesizeCon } from "./kinding.js";
import { quoted, quoterFor, showDefinition, showKindValue, showValue } from "./show.js";
import { synthesizeTerm } from "./terms.js";
import { Written } from "./written.js";

/** The context after a phrase, and what was found: `x : int`. */
export interface Accepted<X extends Extension> {
  readonly context: Context<X>;
  readonly summary: Doc;
  /** The type of a phrase that is a term. */
  readonly type?: Value;
}

export function checkPhrase<X extends Extension>(
  context: Context<X>,
  phrase: Phrase<X>,
): Accepted<X> {
  const { printer } = context.checker.rules;
  switch (phrase.tag) {
    case "Binding": {
      const after = checkBindings(context, [phrase.binding]);
      return { context: after, summary: summarise(context, after, phrase.binding) };
    }
    case "Term": {
      const type = synthesizeTerm(context, phrase.term);
      return { context, summary: doc.hang("- :", showValue(context, type)), type };
    }
    case "Assume": {
      const frame = new Frame(context);
      frame.declareCon(phrase.variable, checkKind(context, phrase.kind), phrase);
      const summary = doc.hang(
        ["type ", printer.name(phrase.variable), " :"],
        printer.kind(phrase.kind),
      );
      return { context: frame.context, summary };
    }
    case "AssumeValue": {
      const type = checkType(context, phrase.type);
      const summary = doc.hang([printer.name(phrase.variable), " :"], showValue(context, type));
      return { context: context.bindTerm(phrase.variable, type), summary };
    }
    case "FindKind": {
      const kind = showKindValue(context, principalKind(synthesizeCon(context, phrase.con)));
      return { context, summary: ["⊢ ", doc.infix(printer.con(phrase.con), ":", kind)] };
    }
    case "Normalise": {
      const normal = printer.con(normalForm(context, phrase.con, phrase.kind));
      const at = phrase.kind ? [" : ", printer.kind(phrase.kind)] : "";
      return { context, summary: ["⊢ ", doc.infix(printer.con(phrase.con), "≡", normal), at] };
    }
    case "CheckCon": {
      const { con, other, kind } = phrase;
      if (other !== undefined)
        return answer(context, phrase, compareCons(context, con, other, kind));
      checkCon(context, con, checkKind(context, kind), kind);
      return answer(context, phrase, true);
    }
    case "CheckKinds":
      return answer(
        context,
        phrase,
        compareKinds(context, phrase.left, phrase.relation, phrase.right),
      );
    default:
      return unreachable(phrase);
  }
}

/** Whether `⊢ left ≡ right : kind`. Refuses a side that does not have the kind. */
export function compareCons(context: Context, left: Con, right: Con, kind: Kind): boolean {
  const at = checkKind(context, kind);
  const [first, second] = [checkCon(context, left, at, kind), checkCon(context, right, at, kind)];
  return areEquivalent(
    context,
    first,
    second,
    at,
    context.checker.recorder && new Written(left, right),
  );
}

export function compareKinds(
  context: Context,
  left: Kind,
  relation: Relation,
  right: Kind,
): boolean {
  const [first, second] = [checkKind(context, left), checkKind(context, right)];
  return relateKinds(
    context,
    first,
    relation,
    second,
    context.checker.recorder && new Written(left, right),
  );
}

/** The η-long normal form of `con` at `kind`, or at its principal kind. No definition is left. */
export function normalForm(context: Context, con: Con, kind: Kind | undefined): Con {
  const at = kind && checkKind(context, kind);
  const value = at ? checkCon(context, con, at, kind) : synthesizeCon(context, con);
  return quoterFor(context, () => true).con(restrict(value, at ?? principalKind(value)));
}

/** The normal form of an accepted term's type, unless it is too large to write down. */
export function normalType({ context, type }: Accepted<Extension>): Con | undefined {
  const result = attempt(() => type && quoterFor(context).con(type));
  return result.ok ? result.value : undefined;
}

function answer<X extends Extension>(
  context: Context<X>,
  phrase: Extract<Phrase<X>, { readonly tag: "CheckCon" | "CheckKinds" }>,
  holds: boolean,
): Accepted<X> {
  const question = printQuestion(context.checker.rules.printer, phrase);
  if (!holds) context.refuse("not-derivable", quoted(question), " does not hold");
  return { context, summary: ["⊢ ", question] };
}

/** The kind or type of each variable that `binding` has added to `before`. */
function summarise<X extends Extension>(
  before: Context<X>,
  after: Context<X>,
  node: Binding<X>,
): Doc {
  const { printer } = after.checker.rules;
  const binding = node as CoreBinding<X>;
  const lines = termVariables(binding).map((variable) =>
    doc.hang(
      [printer.name(variable), " :"],
      showValue(after, after.terms.lookup(variable) as Value),
    ),
  );
  const variable =
    binding.tag === "Open" ? binding.typeVariable : binding.tag === "Con" && binding.variable;
  if (variable !== false) {
    const value = after.types.lookup(variable) as Value;
    const isOpened = value.tag === "Atom" && binding.tag === "Open";
    const kind = isOpened
      ? showKindValue(before, value.kind)
      : showDefinition(before, variable, value);
    lines.unshift(doc.hang(["type ", printer.name(variable), " :"], kind));
  }
  return lines.length === 0 ? "ok" : doc.join(doc.hardLine, lines);
}
