/** Checks the phrases of a file or a prompt. */
import { attempt, doc, unreachable, type Doc } from "@knotml/source";
import { principalKind } from "../semantics/eliminate.js";
import type { Value } from "../semantics/values.js";
import type { Con } from "../syntax/constructors.js";
import { termVariables, type Phrase } from "../syntax/phrases.js";
import type { Binding, CoreBinding, Extension } from "../syntax/terms.js";
import { printQuestion } from "../text/print-phrases.js";
import { checkBindings } from "./bindings.js";
import { Frame, type Context } from "./context.js";
import { areEquivalent, relateKinds } from "./equivalence.js";
import { checkCon, checkKind } from "./kinding.js";
import { quoted, quoterFor, showKindValue, showValue } from "./show.js";
import { synthesizeTerm } from "./terms.js";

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
    case "CheckCon": {
      const kind = checkKind(context, phrase.kind);
      const value = checkCon(context, phrase.con, kind);
      const other = phrase.other && checkCon(context, phrase.other, kind);
      return answer(
        context,
        phrase,
        other === undefined || areEquivalent(context, value, other, kind),
      );
    }
    case "CheckKinds": {
      const [left, right] = [checkKind(context, phrase.left), checkKind(context, phrase.right)];
      return answer(context, phrase, relateKinds(context, left, phrase.relation, right));
    }
    default:
      return unreachable(phrase);
  }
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
    const kind = value.tag === "Atom" && binding.tag === "Open" ? value.kind : principalKind(value);
    lines.unshift(
      doc.hang(
        ["type ", printer.name(variable), " :"],
        showKindValue(value.tag === "Mu" ? after : before, kind),
      ),
    );
  }
  return lines.length === 0 ? "ok" : doc.join(doc.hardLine, lines);
}
