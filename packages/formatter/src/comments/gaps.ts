/**
 * What lies between two tokens. A comment belongs to its gap and to no node of the tree, so none
 * can be lost, and no rule of the grammar need know about comments.
 */
import type { Lexeme, Lexemes } from "@knotml/syntax";

export interface Scanned extends Lexemes {
  readonly text: string;
}

/** Each string has the comments of one line, or is empty. */
export interface Gap {
  /** What ends the line of the token before. */
  readonly trailing: string;
  /** The lines that have no token. No two blank ones are neighbours. */
  readonly lines: readonly string[];
  /** What stands on the line of the token after, just before it. */
  readonly leading: string;
}

export const emptyGap: Gap = { trailing: "", lines: [], leading: "" };

const lineBreak = /\r\n?|\n/g;

export function isOpener(text: string): boolean {
  return text === "(" || text === "[" || text === "{" || text === "#[";
}

export function isCloser(text: string): boolean {
  return text === ")" || text === "]" || text === "}";
}

/** These hold on to the token before them, even across a comment. */
export function mayPassComments(text: string): boolean {
  return text === "," || text === ";";
}

/** Whether the token after the gap must start a line. */
export function breaksLine({ trailing, lines }: Gap): boolean {
  return trailing !== "" || lines.some((line) => line !== "");
}

/** The gap before each token. */
export function findGaps({ text, tokens, comments }: Scanned): Gap[] {
  let next = 0;
  const gaps = tokens.map((token, index) => {
    const start = tokens[index - 1]?.end ?? 0;
    if (token.start - start < 2) return emptyGap;
    const first = next;
    while ((comments[next]?.start ?? Infinity) < token.start) next += 1;
    const rows = rowsOf(text, start, token.start, comments.slice(first, next));
    if (index === 0) rows.unshift("");
    if (index === tokens.length - 1) rows.push("");
    return gapOf(rows);
  });
  tokens.forEach((token, index) => settleAround(token.text, gaps, index));
  return gaps;
}

/** The comments on each line of a gap. A comment of several lines is the last of its row. */
function rowsOf(text: string, start: number, end: number, comments: readonly Lexeme[]): string[] {
  const rows = [""];
  let [offset, mustBreak] = [start, false];
  const passBlanksUpTo = (limit: number): void => {
    const breaks = text.slice(offset, limit).match(lineBreak)?.length ?? 0;
    if (breaks > 0 || mustBreak) rows.push("");
    if (breaks > 1) rows.push("");
  };
  for (const comment of comments) {
    passBlanksUpTo(comment.start);
    const written = comment.text.replace(lineBreak, "\n").trimEnd();
    const earlier = rows.pop();
    rows.push(earlier ? `${earlier} ${written}` : written);
    [offset, mustBreak] = [comment.end, written.includes("\n")];
  }
  passBlanksUpTo(end);
  return rows;
}

function gapOf(rows: readonly string[]): Gap {
  if (rows.length <= 2 && rows.every((row) => row === "")) return emptyGap;
  const trailing = rows.length > 1 ? (rows[0] ?? "") : "";
  return { trailing, lines: withSingleBlanks(rows.slice(1, -1)), leading: rows.at(-1) ?? "" };
}

function withSingleBlanks(lines: readonly string[]): string[] {
  return lines.filter((line, index) => line !== "" || lines[index - 1] !== "");
}

/** Moves comments so that no opening bracket or separator is left alone on a line. */
function settleAround(token: string, gaps: Gap[], index: number): void {
  const [before = emptyGap, after = emptyGap] = [gaps[index], gaps[index + 1]];
  if (before === emptyGap && after === emptyGap) return;
  if (isOpener(token) && after.trailing === "" && breaksLine(after)) {
    const [trailing = "", ...lines] = after.lines.slice(after.lines[0] === "" ? 1 : 0);
    gaps[index + 1] = { ...after, trailing, lines };
  }
  if (index === 0 || !mayPassComments(token) || !breaksLine(before) || before.leading) return;
  const lines = [...before.lines, ...(after.trailing ? [after.trailing] : []), ...after.lines];
  gaps[index] = emptyGap;
  gaps[index + 1] = { ...after, trailing: before.trailing, lines: withSingleBlanks(lines) };
}
