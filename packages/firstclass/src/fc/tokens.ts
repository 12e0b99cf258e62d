/** The tokens of Fc. It reserves no word that R1ML leaves free, so every elaborated name parses. */
import { Notation, reject, type TokenCursor } from "@knotml/source";
import { baseTypes } from "./syntax.js";

export const notation = new Notation({
  keywords: ["let", "in", "if", "then", "else", "true", "false", "type", ...baseTypes],
  punctuation: [..."(){}[]:.,=<+-~@#/?"],
  symbols: {
    "→": ["->"],
    "×": ["*"],
    "≤": ["<="],
    "≡": ["=="],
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

/** The marks that may stand inside a name: `x#1` is a variable, and `A.t` a type. */
const joiners = { term: ["#"], type: ["#", "/", "."] };

/** How many tokens make up the name that starts `ahead` of the next token. */
export function nameLength(cursor: TokenCursor, sort: keyof typeof joiners, ahead = 0): number {
  const touches = (at: number): boolean =>
    cursor.peek(at - 1).span.end === cursor.peek(at).span.start;
  const continues = (at: number): boolean =>
    joiners[sort].some((mark) => cursor.at(mark, at)) &&
    cursor.peek(at + 1).kind === (cursor.at(".", at) ? "name" : "integer") &&
    touches(at) &&
    touches(at + 1);
  if (cursor.peek(ahead).kind !== "name") return 0;
  let length = 1;
  while (continues(ahead + length)) length += 2;
  return length;
}

export function parseName(cursor: TokenCursor, sort: keyof typeof joiners): string {
  // The elaborator calls an expression's value `-`.
  if (sort === "term" && cursor.accept("-")) return "-";
  const length = nameLength(cursor, sort);
  if (length === 0) cursor.fail(`a ${sort}`);
  return Array.from({ length }, () => cursor.next().text).join("");
}

export function atWord(cursor: TokenCursor, word: string, ahead = 0): boolean {
  const { kind, text } = cursor.peek(ahead);
  return kind === "name" && text === word;
}

/** The dot between a binder and its body. */
export function expectDot(cursor: TokenCursor): void {
  if (!cursor.at(".") && cursor.at(".", -2)) {
    reject(cursor.peek(-2).span, "syntax-dotted-name", "this dot is read as part of a name", {
      help: "A type may be called `A.t`, so put a space after the dot that ends a binder.",
    });
  }
  cursor.expect(".");
}

/** `{l : …; …}` or `{l = …; …}` */
export function parseFields<Part>(
  cursor: TokenCursor,
  separator: string,
  parsePart: () => Part,
): Map<string, Part> {
  const fields = new Map<string, Part>();
  cursor.expect("{");
  while (!cursor.accept("}")) {
    const { span } = cursor.peek();
    const label = cursor.expectName("a label");
    if (fields.has(label)) reject(span, "duplicate-name", `the label \`${label}\` is used twice`);
    cursor.expect(separator);
    fields.set(label, parsePart());
    if (!cursor.at("}")) cursor.expect(";");
  }
  return fields;
}
