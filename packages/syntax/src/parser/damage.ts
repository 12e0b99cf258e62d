/** Which declarations of a program still mean what was intended, when others have syntax errors. */
import type { Diagnostic, Span } from "@knotml/source";
import type { Token, TokenKind } from "../lexer/token.js";
import type { Declaration } from "../tree/declarations.js";
import { indentation, startsDeclaration, startsLine } from "./layout.js";
import type { Parser } from "./parser.js";

export interface Damage {
  /** The top-level declarations that no syntax error is likely to have changed. */
  readonly intact: readonly Span[];
  /** The words of the rest. Any of them may have been meant to be declared there. */
  readonly lostWords: ReadonlySet<string>;
}

/** The tokens of one top-level declaration, or of text that was skipped between two. */
interface Stretch {
  readonly first: number;
  readonly end: number;
  readonly span: Span | undefined;
}

/** These change what any later name may mean. */
const sweepingWords = new Set<TokenKind>(["open", "infix", "infixr", "nonfix"]);

export function assessDamage(
  parser: Parser,
  declarations: readonly Declaration[],
  errors: readonly Diagnostic[],
): Damage {
  const intact: Span[] = [];
  const lostWords = new Set<string>();
  const doubtful = new Set<string>();
  const margin = indentation(parser, 0) ?? 0;
  const stretches = stretchesOf(parser, declarations);
  for (const [position, stretch] of stretches.entries()) {
    const { first, end, span } = stretch;
    const tokens = Array.from({ length: end - first }, (_, index) => parser.tokenAt(first + index));
    const words = tokens.flatMap(wordsOf);
    const next = stretches[position + 1];
    // A stray token may have cut the declaration before it short.
    const isCut = next !== undefined && !next.span && !startsAfresh(parser, next.first);
    // What is indented after an error may belong inside the declaration that was lost.
    const isInner = lostWords.size > 0 && (indentation(parser, first) ?? Infinity) > margin;
    const isDoubted = isCut || isInner || words.some((word) => doubtful.has(word));
    if (span && !isDoubted && !errors.some((error) => startsIn(parser, stretch, error))) {
      intact.push(span);
      continue;
    }
    if (tokens.some(({ kind }) => sweepingWords.has(kind))) break;
    for (const word of words) lostWords.add(word);
    for (const name of namesDeclaredIn(parser, stretch)) doubtful.add(name);
  }
  return { intact, lostWords };
}

function startsAfresh(parser: Parser, index: number): boolean {
  return startsDeclaration(parser, index) && startsLine(parser, index);
}

function stretchesOf(parser: Parser, declarations: readonly Declaration[]): Stretch[] {
  const stretches: Stretch[] = [];
  let index = 0;
  const isBefore = (offset: number): boolean =>
    parser.tokenAt(index).kind !== "EndOfFile" && parser.tokenAt(index).start < offset;
  const addUpTo = (offset: number, span?: Span): void => {
    while (isBefore(offset) && parser.tokenAt(index).kind === ";") index += 1;
    const first = index;
    while (isBefore(offset)) index += 1;
    if (index > first) stretches.push({ first, end: index, span });
  };
  for (const { span } of declarations) {
    addUpTo(span.start);
    addUpTo(span.end, span);
  }
  addUpTo(Infinity);
  return stretches;
}

function startsIn(parser: Parser, { first, end }: Stretch, { span }: Diagnostic): boolean {
  return parser.tokenAt(first).start <= span.start && span.start <= parser.tokenAt(end - 1).end;
}

/** Of a long identifier, only the first part is looked up in the scope. */
function wordsOf({ kind, text }: Token): string[] {
  // A string that is not closed has swallowed the rest of its line.
  if (kind === "Invalid") return text.match(/[A-Za-z][\w']*/g) ?? [];
  return kind === "Name" || kind === "LongName" ? text.split(".", 1) : [];
}

/** Errs towards too many: it does not tell a local declaration from an outer one. */
function namesDeclaredIn(parser: Parser, { first, end }: Stretch): string[] {
  const names: string[] = [];
  let keyword: TokenKind = "val";
  let inHead = true;
  for (let index = first; index < end; index += 1) {
    const token = parser.tokenAt(index);
    const { kind } = token;
    const starts = startsDeclaration(parser, index);
    const hasConstructors = keyword === "datatype" || keyword === "abstype";
    if (starts) keyword = kind;
    if (starts || kind === "and" || kind === "withtype") inHead = true;
    else if (kind === "=" || kind === "|") inHead = hasConstructors;
    else if (kind === "of" || kind === ":" || kind === ":>") inHead = false;
    else if (inHead && kind === "Name") {
      names.push(token.text);
      inHead = keyword === "val" || (keyword === "fun" && mayPrecedeInfix(parser, index));
    }
  }
  return names;
}

/** In `fun x + y` and `fun (x + y) z`, the name that is declared is not the first. */
function mayPrecedeInfix(parser: Parser, index: number): boolean {
  const next = parser.tokenAt(index + 1);
  return next.kind === "Name" && parser.fixities.infix(next.text) !== undefined;
}
