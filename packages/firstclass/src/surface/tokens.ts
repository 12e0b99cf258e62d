/** The tokens of R1ML, and the look-ahead that tells its forms apart. */
import { Notation, type TokenCursor } from "@knotml/source";
import { baseTypes } from "../fc/syntax.js";

export const notation = new Notation({
  keywords: [
    ...["fun", "let", "in", "and", "if", "then", "else", "true", "false"],
    ...["type", "extends", "where", ...baseTypes],
  ],
  punctuation: ["(", ")", "{", "}", ":", ":>", ".", "'", "=", "<", "+", "-"],
  symbols: {
    "→": ["->"],
    "⇒": ["=>"],
    "×": ["*"],
    "≤": ["<="],
    // These stand only in semantic types and in Fc.
    "∀": ["forall"],
    "∃": ["exists"],
    λ: ["\\"],
    Λ: ["/\\"],
    "⟨": ["<|"],
    "⟩": ["|>"],
    "▸": [">>"],
    "∘": ["<>"],
  },
});

/** Whether the token `ahead` of the next one starts an argument. */
export function atAtom(cursor: TokenCursor, ahead = 0): boolean {
  const { kind, text } = cursor.peek(ahead);
  if (kind !== "reserved") return kind !== "end";
  return ["(", "{", "true", "false", ...baseTypes].includes(text);
}

/** How far ahead the token lies that follows the parentheses which open at `ahead`. */
export function pastParentheses(cursor: TokenCursor, ahead: number): number {
  let depth = 0;
  let position = ahead;
  do {
    if (cursor.at("(", position)) depth += 1;
    if (cursor.at(")", position)) depth -= 1;
    position += 1;
  } while (depth > 0 && cursor.peek(position).kind !== "end");
  return position;
}

/** Whether `(x :` starts at `ahead`. */
export function atAnnotatedParameter(cursor: TokenCursor, ahead = 0): boolean {
  return (
    cursor.at("(", ahead) && cursor.peek(ahead + 1).kind === "name" && cursor.at(":", ahead + 2)
  );
}

/** Whether a name and its parameters come next, and then `=` or `:`. */
export function atDefinition(cursor: TokenCursor): boolean {
  let ahead = cursor.at("type") ? 1 : 0;
  if (cursor.peek(ahead).kind !== "name") return false;
  for (;;) {
    if (cursor.peek(ahead).kind === "name" || cursor.at("'", ahead)) ahead += 1;
    else if (atAnnotatedParameter(cursor, ahead)) ahead = pastParentheses(cursor, ahead);
    else return cursor.at("=", ahead) || cursor.at(":", ahead);
  }
}
