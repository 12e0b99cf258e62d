/** Two types that should be one. */
import type { Family } from "@knotml/core";
import type { Diagnostic, Label, Span } from "@knotml/source";
import type { Name } from "@knotml/syntax";
import { TypePrinter } from "../types/print.js";
import { headNormalise } from "../types/substitute.js";
import { isTuple, type Application, type Type, type TypeName } from "../types/type.js";
import type { Clash } from "../types/unify.js";
import { someNode } from "../types/walk.js";
import { adviseOnMismatch } from "./advice.js";
import { didYouMean } from "./suggest.js";
import { cause, error, lines, quotedList, type Details } from "./wording.js";

/** Why a type was expected. */
export type Reason =
  | {
      readonly tag: "Argument";
      readonly callee: string | undefined;
      readonly span: Span;
      readonly type: Type;
      readonly infix: boolean;
    }
  | { readonly tag: "Annotation"; readonly span: Span }
  | { readonly tag: "Condition"; readonly keyword: string }
  | {
      readonly tag: "Earlier";
      readonly what: "branch" | "item" | "clause" | "alternative";
      readonly span: Span;
    }
  | { readonly tag: "Handled"; readonly span: Span }
  | {
      readonly tag: "Matched";
      readonly span?: Span;
      readonly earlier?: boolean;
      readonly mayBelongOutside?: boolean;
    }
  | { readonly tag: "Bound"; readonly span: Span }
  | { readonly tag: "Recursive"; readonly name: string; readonly hasFailed: () => boolean }
  | { readonly tag: "Keyword"; readonly keyword: "raise" | "unpack" | "do" };

export interface Mismatch {
  readonly span: Span;
  readonly expected: Type;
  readonly found: Type;
  readonly clash: Clash;
  readonly reason: Reason;
  /** The function being called, if the value restriction kept it from being polymorphic. */
  readonly restricted?: Name | undefined;
}

export function describeMismatch(mismatch: Mismatch): Diagnostic {
  const { span, expected, found, clash, reason, restricted } = mismatch;
  const printer = new TypePrinter(expected, found);
  const caption = describeTypes(printer, clash, expected, found);
  const explanation = explainClash(printer, clash, expected, found);
  const because = explainReason(printer, reason, expected);
  const advice =
    clash.tag === "Different" || clash.tag === "Overload"
      ? adviseOnMismatch(reason, expected, found)
      : undefined;
  const weak =
    restricted &&
    `\`${restricted.text}\` is computed, so it is not polymorphic: its first use fixed its type.`;
  return error(explanation.code, span, explanation.message ?? because.message, {
    caption,
    causes: [...(because.causes ?? []), ...(explanation.causes ?? [])],
    note: lines(explanation.note, weak),
    help:
      explanation.help ??
      because.help ??
      advice ??
      (weak && "Give its declaration an explicit argument: `fun f x = … x`."),
  });
}

/** A type longer than this is cut down to the part that matters. */
const LONG_TYPE = 48;

export function describeTypes(
  printer: TypePrinter,
  clash: Clash,
  expected: Type,
  found: Type,
): string {
  if (clash.tag === "Overload" && isOverloaded(expected))
    return `found \`${printer.print(found)}\``;
  const trail = clash.tag === "Different" ? clash.trail.toReversed() : [];
  const show = (type: Type, side: 0 | 1): string => {
    const text = printer.print(type);
    return text.length > LONG_TYPE
      ? printer.printAlong(
          type,
          trail.map((pair) => pair[side]),
        )
      : text;
  };
  return `expected \`${show(expected, 0)}\`, found \`${show(found, 1)}\``;
}

function isOverloaded(original: Type): boolean {
  const type = headNormalise(original);
  return type.tag === "Meta" && (type.families?.length ?? 0) > 1;
}

function explainReason(
  printer: TypePrinter,
  reason: Reason,
  expected: Type,
): Details & { message: string } {
  switch (reason.tag) {
    case "Argument": {
      const callee = reason.callee ? `\`${reason.callee}\`` : "this function";
      const type = printer.print(reason.type);
      const isTelling = type.length <= 2 * LONG_TYPE && !(reason.infix && isOverloaded(expected));
      return {
        message: `${callee} cannot take this ${reason.infix ? "operand" : "argument"}`,
        causes: [isTelling ? cause(reason.span, `has type \`${type}\``) : undefined],
      };
    }
    case "Annotation":
      return {
        message: "this does not have the type that its annotation gives",
        causes: [cause(reason.span, "the annotation")],
      };
    case "Condition":
      return { message: `\`${reason.keyword}\` needs a \`bool\` here` };
    case "Earlier":
      return {
        message: `this ${reason.what} does not have the type of the one before it`,
        causes: [cause(reason.span, `this has type \`${printer.print(expected)}\``)],
      };
    case "Handled":
      return {
        message: "a handler must give the type of the expression that it guards",
        causes: [cause(reason.span, `this has type \`${printer.print(expected)}\``)],
      };
    case "Matched":
      return {
        message: "this pattern cannot match the value that it is given",
        causes: [cause(reason.span, reason.earlier ? "the pattern before it" : "the value")],
        help: reason.mayBelongOutside
          ? "If this rule belongs to the outer match, put the inner `case` in parentheses."
          : undefined,
      };
    case "Bound":
      return {
        message: "this value does not fit its pattern",
        causes: [cause(reason.span, "the pattern")],
      };
    case "Recursive":
      return {
        message: `\`${reason.name}\` is defined with one type and used in its own declaration with another`,
      };
    case "Keyword":
      return {
        message: `\`${reason.keyword}\` needs a value of type \`${printer.print(expected)}\``,
      };
  }
}

export interface Explanation extends Details {
  readonly code: string;
  /** Set if the clash says more about the mistake than the place does. */
  readonly message?: string;
}

export function explainClash(
  printer: TypePrinter,
  clash: Clash,
  expected: Type,
  found: Type,
): Explanation {
  switch (clash.tag) {
    case "Different": {
      const looksLike = (type: Type, part: Type): boolean =>
        printer.print(type) === printer.print(part);
      const whole = looksLike(expected, clash.expected) && looksLike(found, clash.found);
      return explainDifference(printer, clash.expected, clash.found, whole);
    }
    case "Circular":
      return {
        code: "infinite-type",
        message: "this would have a type that contains itself",
        note: `\`${printer.print(clash.meta)}\` would have to be \`${printer.print(clash.type)}\`.`,
        help: "Look for a missing or extra argument. A type that does contain itself needs a `datatype`.",
      };
    case "Escape":
      return explainEscape(printer, clash.name);
    case "Equality":
      return explainEquality(printer, clash.type);
    case "Overload": {
      const note = lines(`It works on ${familyList(clash.families)}.`, rigidNote(clash.type));
      return explainAbstract(printer, clash.type) ?? { code: "type-mismatch", note };
    }
    case "MissingField": {
      const record = headNormalise(clash.record);
      const labels = record.tag === "Record" ? record.fields.map(({ label }) => label) : [];
      const message = `\`${printer.print(clash.record)}\` has no field \`${clash.label}\``;
      return { code: "missing-field", message, help: didYouMean(clash.label, labels) };
    }
  }
}

function mentionsPrivateName(type: Type): boolean {
  return someNode(type, (node) => node.tag === "Apply" && node.name.isPrivate === true);
}

function explainDifference(
  printer: TypePrinter,
  expected: Type,
  found: Type,
  whole: boolean,
): Explanation {
  const [wanted, given] = [printer.print(expected), printer.print(found)];
  const isPlain =
    whole ||
    [expected, found].some(mentionsPrivateName) ||
    wanted.length + given.length > 2 * LONG_TYPE ||
    fieldDifference(expected, found);
  const part = isPlain
    ? undefined
    : `They differ where \`${wanted}\` is expected and \`${given}\` is found.`;
  const namesakes = printer.namesakes();
  if (namesakes.length > 0) {
    const note = lines(
      part,
      "These are different types of the same name: each declaration or application makes its own.",
    );
    return {
      code: "type-mismatch",
      note,
      causes: namesakes.map((name) => originLabel(printer, name)),
    };
  }
  if (isAbstract(expected) && isAbstract(found)) {
    const areSpecified = !expected.name.origin?.seal && !found.name.origin?.seal;
    return {
      code: "type-mismatch",
      causes: [originLabel(printer, expected.name), originLabel(printer, found.name)],
      note: lines(
        part,
        "Both are abstract. Each seal, specification or functor application makes a type of its own.",
      ),
      help: areSpecified
        ? `If they are meant to be one, specify \`sharing type ${wanted} = ${given}\`.`
        : undefined,
    };
  }
  const abstract = explainAbstract(printer, found) ?? explainAbstract(printer, expected);
  if (abstract) return { ...abstract, note: lines(part, abstract.note) };
  return {
    code: "type-mismatch",
    note: lines(part, fieldDifference(expected, found), rigidNote(expected), rigidNote(found)),
  };
}

function originLabel(printer: TypePrinter, name: TypeName): Label | undefined {
  return cause(name.origin?.span, `\`${printer.name(name)}\` comes from here`);
}

function isAbstract(type: Type): type is Application {
  return (
    type.tag === "Apply" &&
    type.name.origin !== undefined &&
    !type.name.declaration &&
    !type.name.text.startsWith("'") &&
    !type.name.builtin
  );
}

function isSealed(type: Type): boolean {
  return type.tag === "Apply" && type.name.origin?.seal !== undefined && !type.name.declaration;
}

function explainAbstract(printer: TypePrinter, original: Type): Explanation | undefined {
  const type = headNormalise(original);
  if (type.tag !== "Apply" || !type.name.origin?.seal || !isSealed(type)) return undefined;
  const { span, owner } = type.name.origin.seal;
  const name = printer.name(type.name);
  const shortName = type.name.text.slice(type.name.text.lastIndexOf(".") + 1);
  return {
    code: "type-mismatch",
    message: `\`${name}\` is abstract outside ${owner ? `\`${owner}\`` : "its seal"}`,
    causes: [cause(span, `this seal hides the definition of \`${shortName}\``)],
    help:
      "Add the operation you need to the signature, " +
      `or reveal the type there, as \`where type ${shortName} = …\` does.`,
  };
}

function fieldDifference(expected: Type, found: Type): string | undefined {
  if (expected.tag !== "Record" || found.tag !== "Record") return undefined;
  if (isTuple(expected.fields) && isTuple(found.fields)) {
    return `A tuple of ${expected.fields.length} is expected, and this one has ${found.fields.length}.`;
  }
  const wanted = new Set(expected.fields.map(({ label }) => label));
  const given = new Set(found.fields.map(({ label }) => label));
  const missing = [...wanted].filter((label) => !given.has(label));
  const extra = [...given].filter((label) => !wanted.has(label));
  return lines(
    missing.length > 0 ? `Missing: ${quotedList(missing)}.` : undefined,
    extra.length > 0 ? `Not expected: ${quotedList(extra)}.` : undefined,
  );
}

function rigidNote(type: Type): string | undefined {
  if (type.tag !== "Apply" || !type.name.text.startsWith("'")) return undefined;
  return `\`${type.name.text}\` stands for any type at all, so it is equal only to itself.`;
}

function explainEscape(printer: TypePrinter, name: TypeName): Explanation {
  return {
    code: "type-escape",
    message: `type \`${printer.name(name)}\` would be used outside its scope`,
    causes: [originLabel(printer, name)],
    note: "Something that was declared before this type cannot have a type that mentions it.",
  };
}

function explainEquality(printer: TypePrinter, type: Type): Explanation {
  const text = printer.print(type);
  const base = {
    code: "no-equality",
    message: `values of type \`${text}\` cannot be compared with \`=\``,
  };
  if (type.tag === "Arrow") return { ...base, note: "Functions have no equality." };
  if (text === "real")
    return { ...base, help: "Use `Real.==`, or test whether the difference is small." };
  if (type.tag !== "Apply") return base;
  if (text.startsWith("'"))
    return { ...base, help: `Write \`'${text}\` for a type that admits equality.` };
  const causes = [originLabel(printer, type.name)];
  if (type.name.builtin || type.name.declaration?.view.tag === "Packtype") return base;
  if (type.name.declaration) {
    return {
      ...base,
      causes,
      note: "It is an `abstype`, or one of its constructors holds a type without equality.",
      help: "Use `case` instead.",
    };
  }
  return { ...base, causes, help: "If it is abstract, specify it with `eqtype`." };
}

const familyNouns: Readonly<Record<Family, string>> = {
  int: "integers",
  word: "words",
  real: "reals",
  char: "characters",
  string: "strings",
};

function familyList(families: readonly Family[]): string {
  const nouns = families.map((family) => familyNouns[family]);
  return `${nouns.slice(0, -1).join(", ")} and ${nouns.at(-1)}`;
}
