/** What the printers of all phrases share: precedence, names and constants. */
import { doc, unreachable, type Doc } from "@knotml/source";
import { isKnotWord } from "../lexer/token.js";
import type { Fixity, FixityScope } from "../parser/fixity.js";
import type { Constant, Field, LongName, Name, TypeVariable } from "../tree/common.js";

/** A printed phrase, and how tightly it holds together. */
export interface Printed {
  readonly level: number;
  readonly text: Doc;
}

/** From the loosest form to the tightest. Each sort of phrase uses some of them. */
export enum Level {
  /** Extends as far right as it can: `fn`, `if`, `functor`, an arrow type, an or-pattern. */
  Open,
  Disjunction,
  Conjunction,
  Typed,
  /** Each precedence takes two levels from here on: one for `infix`, one for `infixr`. */
  Infix,
  Application = Infix + 20,
  Atom,
}

export function atom(text: Doc): Printed {
  return { level: Level.Atom, text };
}

/** The phrase, in parentheses if its place needs a tighter one. */
export function at(needed: number, { level, text }: Printed): Doc {
  return doc.parenthesise(level, needed, text);
}

export function printInfix(left: Printed, name: Name, fixity: Fixity, right: Printed): Printed {
  const lowest = Level.Infix + 2 * fixity.precedence;
  const level = fixity.keyword === "infix" ? lowest : lowest + 1;
  const operand = (printed: Printed, side: Fixity["keyword"]): Doc =>
    printed.level === level && fixity.keyword === side ? printed.text : at(lowest + 2, printed);
  return { level, text: doc.infix(operand(left, "infix"), name.text, operand(right, "infixr")) };
}

export function infixStatus(
  fixities: FixityScope,
  { qualifiers, name }: LongName,
): Fixity | undefined {
  return qualifiers.length === 0 && !isKnotWord(name.text) ? fixities.infix(name.text) : undefined;
}

export function printLongName({ qualifiers, name }: LongName): string {
  return [...qualifiers, name].map(({ text }) => text).join(".");
}

/** A name where infix status does not matter, though reserved words do. */
export function printPlainName({ text }: Name): string {
  return isKnotWord(text) ? `op ${text}` : text;
}

/** After a parenthesis `*` would open a comment, and in a pattern `=` would end it. */
export function printValueName(fixities: FixityScope, name: Name | LongName): string {
  const text = "text" in name ? name.text : printLongName(name);
  const escaped = fixities.infix(text) || isKnotWord(text) || /^(\*|=$)/.test(text);
  return escaped ? `op ${text}` : text;
}

/** `tyvarseq`, with a space after it unless it is empty. */
export function printTypeVariables(names: readonly TypeVariable[]): string {
  const list = names.map(({ text, isAffine }) => (isAffine ? `${text} : affine` : text)).join(", ");
  return names.length > 1 || names[0]?.isAffine ? `(${list}) ` : list && `${list} `;
}

export function printFields<Value>(
  fields: readonly Field<Value>[],
  separator: string,
  print: (value: Value) => Doc,
): Doc[] {
  return fields.map(({ label, value }) => doc.hang(`${label.text} ${separator}`, print(value)));
}

/** `keyword first and second …` */
export function printBindings(keyword: Doc, bindings: readonly Doc[]): Doc {
  return [keyword, doc.join([doc.hardLine, "and "], bindings)];
}

/** Keywords that alternate with indented phrases, then `end`. */
export function printBlock(...sections: (readonly [keyword: Doc, phrases: readonly Doc[]])[]): Doc {
  const parts = sections.map(([keyword, phrases]) => {
    const body = phrases.length > 0 ? doc.indent(doc.line, doc.join(doc.hardLine, phrases)) : [];
    return [keyword, body, doc.line];
  });
  return doc.group(parts, "end");
}

export function printString(bytes: string): string {
  const escaped = bytes.replace(/[^ -~]|["\\]/gu, (character) => {
    const named = { "\n": "n", "\t": "t", '"': '"', "\\": "\\" }[character];
    return `\\${named ?? numericEscape(character.codePointAt(0) ?? 0)}`;
  });
  return `"${escaped}"`;
}

function numericEscape(code: number): string {
  if (code < 256) return String(code).padStart(3, "0");
  const digits = code.toString(16).toUpperCase();
  return code < 0x10000 ? `u${digits.padStart(4, "0")}` : `U${digits.padStart(8, "0")}`;
}

export function printConstant(constant: Constant): string {
  switch (constant.tag) {
    case "Int":
      return String(constant.value).replace("-", "~");
    case "Word":
      return `0w${constant.value}`;
    case "Real":
      return constant.text.replaceAll("-", "~");
    case "Char":
      return `#${printString(String.fromCodePoint(constant.code))}`;
    case "String":
      return printString(constant.value);
    default:
      return unreachable(constant);
  }
}
