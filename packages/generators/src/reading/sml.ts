/** As much of SML's lexical syntax as it takes to find the end of some code, and its names. */

/** A stretch of SML. Only a comment or a string can be `unclosed`. */
export interface Lexeme {
  readonly kind: "comment" | "string" | "name" | "other";
  readonly end: number;
  readonly unclosed?: boolean;
}

// prettier-ignore
export const reservedWords: ReadonlySet<string> = new Set([
  "abstype", "and", "andalso", "as", "case", "datatype", "do", "else", "end", "eqtype",
  "exception", "fn", "fun", "functor", "handle", "if", "in", "include", "infix", "infixr", "let",
  "local", "nonfix", "of", "op", "open", "orelse", "raise", "rec", "sharing", "sig", "signature",
  "struct", "structure", "then", "type", "val", "where", "while", "with", "withtype",
]);

const longName = /[A-Za-z'][\w']*(?:\.[A-Za-z][\w']*)*/y;
const gap = /\\\s+\\/y;
const restOfLine = /[^\r\n]*/y;

export function scanLexeme(text: string, start: number): Lexeme {
  if (text.startsWith("(*", start)) return scanComment(text, start);
  if (text[start] === '"') return scanString(text, start);
  const end = endOfMatch(longName, text, start);
  return end === undefined ? { kind: "other", end: start + 1 } : { kind: "name", end };
}

/** The names that `code` mentions, outside its comments and strings. A long name counts as one. */
export function namesIn(code: string): Set<string> {
  const names = new Set<string>();
  for (let start = 0; start < code.length;) {
    const { kind, end } = scanLexeme(code, start);
    if (kind === "name") names.add(code.slice(start, end));
    start = end;
  }
  return names;
}

/** `pattern` must be sticky. */
export function endOfMatch(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

function scanComment(text: string, start: number): Lexeme {
  let depth = 0;
  let offset = start;
  do {
    if (offset >= text.length) return { kind: "comment", end: offset, unclosed: true };
    const lineEnd = endOfLineComment(text, offset);
    const step = text.startsWith("(*", offset) ? 1 : text.startsWith("*)", offset) ? -1 : 0;
    if (lineEnd === undefined) depth += step;
    offset = lineEnd ?? offset + (step === 0 ? 1 : 2);
  } while (depth > 0);
  return { kind: "comment", end: offset };
}

/** `(*)` starts a line comment of Successor ML, unless the same line goes on to close it. */
function endOfLineComment(text: string, start: number): number | undefined {
  if (!text.startsWith("(*)", start)) return undefined;
  const end = endOfMatch(restOfLine, text, start) ?? start;
  return text.slice(start + 3, end).includes("*)") ? undefined : end;
}

function scanString(text: string, start: number): Lexeme {
  let offset = start + 1;
  while (offset < text.length && text[offset] !== "\n" && text[offset] !== "\r") {
    if (text[offset] === '"') return { kind: "string", end: offset + 1 };
    if (text[offset] !== "\\") offset += 1;
    else offset = endOfMatch(gap, text, offset) ?? offset + (text[offset + 1] === "^" ? 3 : 2);
  }
  return { kind: "string", end: Math.min(offset, text.length), unclosed: true };
}
