/**
 * String constants (Definition, section 2.2). Each code point of a value is a byte, or else a wide
 * character, which only the constant's type can allow.
 */
import { textToBytes } from "@knotml/source";
import { Code, isLineBreak, isWhitespace } from "./characters.js";
import type { Cursor } from "./cursor.js";

/** In every JavaScript host, though not in the language's own library. */
declare const TextDecoder: new (
  encoding: string,
  options: { fatal: boolean; ignoreBOM: boolean },
) => { decode(bytes: Uint8Array): string };

const namedEscapes = new Map(
  Object.entries({ a: "\x07", b: "\b", t: "\t", n: "\n", v: "\v", f: "\f", r: "\r" }),
)
  .set('"', '"')
  .set("\\", "\\");

const numericEscape = /\d{3}|u[\da-fA-F]{4}|U[\da-fA-F]{8}/y;
const lastCodePoint = 0x10ffff;

/** Scans from an opening quote. Returns undefined, having said why, if the string never ends. */
export function scanString(cursor: Cursor): string | undefined {
  const start = cursor.offset;
  let value = "";
  cursor.offset += 1;
  for (;;) {
    value += scanPlainText(cursor);
    const code = cursor.peek();
    if (code === Code.Quote) {
      cursor.offset += 1;
      return value;
    }
    if (Number.isNaN(code) || isLineBreak(code)) {
      const help = 'Close it with `"`. To go on over a line break, put `\\` before and after it.';
      cursor.report("syntax-unclosed", "this string does not end", cursor.span(start), help);
      return undefined;
    }
    value += code === Code.Backslash ? scanEscape(cursor) : scanOtherCharacter(cursor);
  }
}

function scanPlainText(cursor: Cursor): string {
  const start = cursor.offset;
  for (;;) {
    const code = cursor.peek();
    const printable = (code >= Code.Space && code < Code.Delete) || code === Code.Tab;
    if (!printable || code === Code.Quote || code === Code.Backslash) break;
    cursor.offset += 1;
  }
  return cursor.text.slice(start, cursor.offset);
}

/** A character outside printable ASCII stands for the bytes that the file holds for it. */
function scanOtherCharacter(cursor: Cursor): string {
  const start = cursor.offset;
  const point = cursor.text.codePointAt(start) ?? 0;
  cursor.offset += point > 0xffff ? 2 : 1;
  if (point <= Code.Delete) {
    const help = `Write it as \`\\${String(point).padStart(3, "0")}\`.`;
    const message = "a string cannot hold a control character";
    cursor.report("syntax-literal", message, cursor.span(start), help);
  }
  const oneByte = point <= Code.Delete || (cursor.file.encoding === "latin1" && point < 256);
  const character = String.fromCodePoint(point);
  return oneByte ? character : textToBytes(character);
}

/** A faulty escape is reported and stands for one character, so that nothing follows from it. */
function scanEscape(cursor: Cursor): string {
  const start = cursor.offset;
  cursor.offset += 1;
  const letter = cursor.text[cursor.offset];
  if (letter === undefined) return "";
  if (isWhitespace(cursor.peek())) return scanGap(cursor, start);
  const named = namedEscapes.get(letter);
  if (named !== undefined) {
    cursor.offset += 1;
    return named;
  }
  if (letter === "^" && cursor.peek(1) >= 64 && cursor.peek(1) <= 95) {
    cursor.offset += 2;
    return String.fromCharCode(cursor.peek(-1) - 64);
  }
  numericEscape.lastIndex = cursor.offset;
  const digits = numericEscape.exec(cursor.text)?.[0];
  if (digits === undefined) return reportUnknownEscape(cursor, start, letter);
  cursor.offset += digits.length;
  const code = digits.length === 3 ? Number(digits) : parseInt(digits.slice(1), 16);
  if (code <= lastCodePoint) return String.fromCodePoint(code);
  const message = `\`\\${digits}\` names no character: the last is \`\\U0010FFFF\``;
  cursor.report("syntax-literal", message, cursor.span(start));
  return "?";
}

function scanGap(cursor: Cursor, start: number): string {
  while (isWhitespace(cursor.peek())) cursor.offset += 1;
  if (cursor.peek() === Code.Backslash) {
    cursor.offset += 1;
  } else {
    const message = "this gap in a string does not end with `\\`";
    const help = "Only white space may stand between the two backslashes. For one, write `\\\\`.";
    cursor.report("syntax-literal", message, cursor.span(start, start + 1), help);
  }
  return "";
}

function reportUnknownEscape(cursor: Cursor, start: number, letter: string): string {
  cursor.offset += 1;
  let help = 'The escapes are \\a \\b \\t \\n \\v \\f \\r \\" \\\\ \\^C \\ddd and \\uxxxx.';
  if (/\d/.test(letter)) help = "A character's code takes exactly three digits, as in `\\065`.";
  if (letter === "'") help = "A single quote needs no escape.";
  cursor.report("syntax-literal", `\`\\${letter}\` is not an escape`, cursor.span(start), help);
  return "?";
}

/** The text that a string constant spells, where it names something: as UTF-8, else as Latin-1. */
export function bytesToText(bytes: string): string {
  const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  try {
    return utf8.decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
  } catch {
    return bytes;
  }
}
