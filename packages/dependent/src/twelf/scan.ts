/** The tokens of Twelf (Pfenning and Schürmann, "Twelf User's Guide", section 3.1). */
import { reject, type SourceFile, type Span } from "@knotml/source";

export interface Token {
  /** A `mark` is punctuation or a reserved identifier; a `directive` starts with `%`. */
  readonly kind: "mark" | "identifier" | "directive" | "end";
  readonly text: string;
  readonly span: Span;
}

const reserved = new Set(["->", "<-", "_", "=", "type"]);

export function scan({ name: file, text }: SourceFile): Token[] {
  const pattern = /\s+|(%[{.])|([:.()[\]{}])|(%?[^\s:.()[\]{}%"]+|"[^"\n]*")/y;
  const lineEnd = /[\r\n]/g;
  const tokens: Token[] = [];
  let start = 0;
  while (start < text.length) {
    if (/^%(?:[%\s]|$)/.test(text.slice(start, start + 2))) {
      lineEnd.lastIndex = start;
      start = lineEnd.exec(text)?.index ?? text.length;
      continue;
    }
    pattern.lastIndex = start;
    const [matched = text.charAt(start), comment, mark, word] = pattern.exec(text) ?? [];
    const span = { file, start, end: start + matched.length };
    if (comment === "%.") break;
    if (mark !== undefined) tokens.push({ kind: "mark", text: mark, span });
    else if (word !== undefined) tokens.push({ kind: kindOf(word), text: word, span });
    else if (comment === undefined && matched.trim() !== "") {
      reject(span, "syntax-character", `the character \`${matched}\` has no meaning here`);
    }
    start = comment === undefined ? span.end : endOfComment(text, span);
  }
  const end = tokens.at(-1)?.span.end ?? 0;
  return [...tokens, { kind: "end", text: "", span: { file, start: end, end } }];
}

function kindOf(word: string): Token["kind"] {
  if (word.startsWith("%")) return "directive";
  return reserved.has(word) ? "mark" : "identifier";
}

/** Comments `%{ … }%` nest. */
function endOfComment(text: string, opening: Span): number {
  const bracket = /%\{|\}%/g;
  bracket.lastIndex = opening.start;
  let depth = 0;
  for (let match = bracket.exec(text); match !== null; match = bracket.exec(text)) {
    depth += match[0] === "%{" ? 1 : -1;
    if (depth === 0) return bracket.lastIndex;
  }
  return reject(opening, "syntax-unexpected-end", "this comment is never closed");
}
