/** The last step: the new text is scanned again, and compared with the old. */
import type { Lexeme, Lexemes } from "@knotml/syntax";
import { mayPassComments } from "./comments/gaps.js";

/** The formatter has made a mistake. No text comes of it. */
export class FormatterFault extends Error {}

/**
 * The parser sees only tokens, so the same tokens give the same tree. Each comment must also stand
 * between the same two tokens as before, commas and semicolons aside.
 */
export function checkSameLexemes(before: Lexemes, after: Lexemes): void {
  compare("token", before.tokens.map(spell), after.tokens.map(spell));
  compare("comment", placedComments(before), placedComments(after));
}

function compare(kind: string, before: readonly string[], after: readonly string[]): void {
  for (let index = 0; index < Math.max(before.length, after.length); index += 1) {
    if (before[index] === after[index]) continue;
    const [old, changed] = [before[index], after[index]].map((text) => JSON.stringify(text));
    throw new FormatterFault(`the ${kind} ${old} would become ${changed}`);
  }
}

/** Without the blanks around line breaks, which mean nothing in a comment or a string's gap. */
function spell({ text }: Lexeme): string {
  if (!/[\r\n]/.test(text)) return text.trimEnd();
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  return lines.filter((line) => line !== "").join("\n");
}

/** Each comment, after the number of tokens that it follows. */
function placedComments({ tokens, comments }: Lexemes): string[] {
  const landmarks = tokens.filter(({ text }) => !mayPassComments(text));
  let passed = 0;
  return comments.map((comment) => {
    while ((landmarks[passed]?.start ?? Infinity) < comment.start) passed += 1;
    return `${passed}: ${spell(comment)}`;
  });
}
