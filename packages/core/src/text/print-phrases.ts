import { doc, unreachable, type Doc } from "@knotml/source";
import type { Phrase } from "../syntax/phrases.js";
import type { Extension } from "../syntax/terms.js";
import type { Printer } from "./print-terms.js";

export function printPhrase<X extends Extension>(printer: Printer<X>, phrase: Phrase<X>): Doc {
  switch (phrase.tag) {
    case "Binding":
      return printer.binding(phrase.binding);
    case "Term":
      return printer.term(phrase.term);
    case "Assume":
      return ["assume ", printer.name(phrase.variable), " : ", printer.kind(phrase.kind)];
    case "AssumeValue":
      return ["assume val ", printer.name(phrase.variable), " : ", printer.con(phrase.type)];
    case "FindKind":
      return ["check ", printer.con(phrase.con), " : ?"];
    case "Normalise":
      return [
        "check ",
        printer.con(phrase.con),
        " ≡ ?",
        phrase.kind ? [" : ", printer.kind(phrase.kind)] : "",
      ];
    case "CheckCon":
    case "CheckKinds":
      return [phrase.tag === "CheckCon" ? "check " : "check kind ", printQuestion(printer, phrase)];
    default:
      return unreachable(phrase);
  }
}

/** The judgment that a `check` asks about. */
export function printQuestion<X extends Extension>(
  printer: Printer<X>,
  phrase: Extract<Phrase<X>, { readonly tag: "CheckCon" | "CheckKinds" }>,
): Doc {
  if (phrase.tag === "CheckKinds") {
    return doc.infix(printer.kind(phrase.left), phrase.relation, printer.kind(phrase.right));
  }
  const { con, other, kind } = phrase;
  const subject = other ? doc.infix(printer.con(con), "≡", printer.con(other)) : printer.con(con);
  return doc.infix(subject, ":", printer.kind(kind));
}
