/** Warnings about the core language. */
import type { Diagnostic, Span } from "@knotml/source";
import type { Name } from "@knotml/syntax";
import { printType } from "../types/print.js";
import { headNormalise } from "../types/substitute.js";
import type { Type } from "../types/type.js";
import { cause, warning } from "./wording.js";

export function describeInexhaustive(span: Span, missing: string): Diagnostic {
  return warning("inexhaustive-match", span, `this match does not cover \`${missing}\``, {
    note: "Given such a value, it raises `Match`.",
    help: "Add a case for it.",
  });
}

export function describeInexhaustiveBinding(span: Span, missing: string): Diagnostic {
  return warning("inexhaustive-binding", span, `this pattern does not cover \`${missing}\``, {
    note: "Given such a value, it raises `Bind`.",
    help: "Use `case` to handle the other values.",
  });
}

/** A variable of a pattern, and the constructor that it may have been meant as. */
export interface Misspelling {
  readonly name: Name;
  readonly meant: string;
}

export function describeRedundant(span: Span, suspect: Misspelling | undefined): Diagnostic {
  return warning("redundant-match", span, "this case is never reached", {
    caption: "earlier cases match all that this one does",
    causes: [
      cause(suspect?.name.span, "this is no constructor, so it is a variable and matches anything"),
    ],
    help: suspect ? `Did you mean \`${suspect.meant}\`?` : "Remove it, or move it up.",
  });
}

export function describeUncheckedMatch(span: Span): Diagnostic {
  return warning("unchecked-match", span, "this match is too large to check", {
    note: "It may miss a case, or have a rule that is never reached.",
    help: "Split it into matches on fewer values at a time.",
  });
}

export function describeInexhaustiveHandler(span: Span, missing: string): Diagnostic {
  return warning("inexhaustive-handler", span, `this handler does not cover \`${missing}\``, {
    note: "Given such an exception, it raises it again.",
    help: "Add a case for it.",
  });
}

export function describeRedundantAlternative(span: Span): Diagnostic {
  return warning("redundant-match", span, "this alternative is never reached", {
    caption: "earlier patterns match all that this one does",
    help: "Remove it.",
  });
}

export function describeDiscardedValue(span: Span, type: Type): Diagnostic {
  return warning(
    "discarded-value",
    span,
    `this value of type \`${printType(type)}\` is discarded`,
    {
      note:
        headNormalise(type).tag === "Arrow"
          ? "It is a function: an argument may be missing."
          : undefined,
      help: "If that is meant, pass it to `ignore`.",
    },
  );
}

export function describeRedefinedConstructor(
  { text, span }: Name,
  declared: Span | undefined,
): Diagnostic {
  return warning("redefined-constructor", span, `the function \`${text}\` hides a constructor`, {
    causes: [cause(declared, "declared here")],
    help: "Give the function another name.",
  });
}
