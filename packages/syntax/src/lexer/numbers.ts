/** Integer, word and real constants (Definition, section 2.2), by the longest match. */
import type { Constant } from "../tree/common.js";
import { Code, isBinaryDigit, isDigit, isHexDigit } from "./characters.js";
import type { Cursor } from "./cursor.js";

type DigitTest = (code: number) => boolean;

interface Prefix {
  readonly text: string;
  readonly tag: "Int" | "Word";
  /** The prefix that `BigInt` knows this base by. */
  readonly base: "" | "0x" | "0b";
  readonly isDigit: DigitTest;
}

const prefixes: readonly Prefix[] = [
  { text: "0x", tag: "Int", base: "0x", isDigit: isHexDigit },
  { text: "0w", tag: "Word", base: "", isDigit },
  { text: "0wx", tag: "Word", base: "0x", isDigit: isHexDigit },
  { text: "0b", tag: "Int", base: "0b", isDigit: isBinaryDigit },
  { text: "0wb", tag: "Word", base: "0b", isDigit: isBinaryDigit },
];

/** Scans the number at the cursor. `extended` allows binary constants and `_` between digits. */
export function scanNumber(cursor: Cursor, extended: boolean): Constant {
  const negative = cursor.peek() === Code.Tilde;
  if (negative) cursor.offset += 1;
  const prefix = cursor.peek() === Code.Zero ? findPrefix(cursor, negative, extended) : undefined;
  if (prefix) {
    cursor.offset += prefix.text.length;
    const value = BigInt(prefix.base + scanDigits(cursor, prefix.isDigit, extended));
    return { tag: prefix.tag, value: negative ? -value : value };
  }
  const whole = (negative ? "-" : "") + scanDigits(cursor, isDigit, extended);
  const rest = scanFraction(cursor, extended) + scanExponent(cursor, extended);
  return rest === "" ? { tag: "Int", value: BigInt(whole) } : { tag: "Real", text: whole + rest };
}

function findPrefix(cursor: Cursor, negative: boolean, extended: boolean): Prefix | undefined {
  if (!(cursor.peek(1) > Code.Underscore)) return undefined; // No lower-case letter follows.
  return prefixes.find(
    (prefix) =>
      cursor.text.startsWith(prefix.text, cursor.offset) &&
      prefix.isDigit(cursor.peek(prefix.text.length)) &&
      (extended || prefix.base !== "0b") &&
      !(negative && prefix.tag === "Word"),
  );
}

function scanDigits(cursor: Cursor, test: DigitTest, extended: boolean): string {
  let digits = "";
  for (;;) {
    const start = cursor.offset;
    while (test(cursor.peek())) cursor.offset += 1;
    digits += cursor.text.slice(start, cursor.offset);
    let underscores = 0;
    while (extended && cursor.peek(underscores) === Code.Underscore) underscores += 1;
    if (underscores === 0 || !test(cursor.peek(underscores))) return digits;
    cursor.offset += underscores;
  }
}

function scanFraction(cursor: Cursor, extended: boolean): string {
  if (cursor.peek() !== Code.Dot || !isDigit(cursor.peek(1))) return "";
  cursor.offset += 1;
  return `.${scanDigits(cursor, isDigit, extended)}`;
}

function scanExponent(cursor: Cursor, extended: boolean): string {
  const letter = cursor.text[cursor.offset];
  if (letter !== "e" && letter !== "E") return "";
  const negative = cursor.peek(1) === Code.Tilde;
  const width = negative ? 2 : 1;
  if (!isDigit(cursor.peek(width))) return "";
  cursor.offset += width;
  return `e${negative ? "-" : ""}${scanDigits(cursor, isDigit, extended)}`;
}
