/** Character classes, by code. Past the end of a text `charCodeAt` is NaN, which is in none. */

export enum Code {
  Tab = 9,
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Hash = 35,
  Prime = 39,
  OpenParenthesis = 40,
  CloseParenthesis = 41,
  Star = 42,
  Dot = 46,
  Zero = 48,
  OpenBracket = 91,
  Backslash = 92,
  Underscore = 95,
  Tilde = 126,
  Delete = 127,
  ByteOrderMark = 0xfeff,
}

const LETTER = 1;
const DIGIT = 2;
const SYMBOL = 4;
const NAME_PART = 8;
const HEX_DIGIT = 16;

const classes = new Uint8Array(128);

function classify(characters: string, flags: number): void {
  for (const character of characters) {
    const code = character.charCodeAt(0);
    classes[code] = (classes[code] ?? 0) | flags;
  }
}

classify("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", LETTER | NAME_PART);
classify("0123456789", DIGIT | NAME_PART | HEX_DIGIT);
classify("abcdefABCDEF", HEX_DIGIT);
classify("_'", NAME_PART);
classify("!%&$#+-/:<=>?@\\~`^|*", SYMBOL);

function has(code: number, flag: number): boolean {
  return code < 128 && ((classes[code] as number) & flag) !== 0;
}

export const isLetter = (code: number): boolean => has(code, LETTER);
export const isDigit = (code: number): boolean => has(code, DIGIT);
export const isHexDigit = (code: number): boolean => has(code, HEX_DIGIT);
export const isBinaryDigit = (code: number): boolean => code === 48 || code === 49;
export const isSymbol = (code: number): boolean => has(code, SYMBOL);
export const isNamePart = (code: number): boolean => has(code, NAME_PART);

/** Space, tab, line feed, vertical tab, form feed and carriage return. */
export function isWhitespace(code: number): boolean {
  return code === Code.Space || (code >= Code.Tab && code <= Code.Return);
}

export function isLineBreak(code: number): boolean {
  return code === Code.LineFeed || code === Code.Return;
}
