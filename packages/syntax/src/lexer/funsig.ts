/**
 * SML/NJ reserves `funsig`, but an extension may take no identifier away. So it is a keyword only
 * in a file that never uses it but to start a declaration: `funsig NAME (`.
 */
import type { Token, TokenKind } from "./token.js";

// prettier-ignore
const beforeIdentifier = new Set<TokenKind>([
  "fun", "and", "|", "op", "=", "=>", "(", "[", "#[", ",", "if", "then", "else", "case", "of",
  "andalso", "orelse", "raise", "handle", "while", "do", "fn", "infix", "infixr", "nonfix",
]);

export function reserveFunsig(tokens: Token[]): void {
  const places = tokens.flatMap(({ kind, text }, index) =>
    kind === "Name" && text === "funsig" ? [index] : [],
  );
  if (!places.every((index) => startsFunsig(tokens, index))) return;
  for (const index of places) tokens[index] = { ...(tokens[index] as Token), kind: "funsig" };
}

function startsFunsig(tokens: readonly Token[], index: number): boolean {
  const [name, parenthesis, first, second] = tokens.slice(index + 1, index + 5);
  const previous = tokens[index - 1];
  if (previous && beforeIdentifier.has(previous.kind)) return false;
  if (name?.kind !== "Name" || parenthesis?.kind !== "(") return false;
  return first?.kind === "Name" ? second?.kind === ":" : /^[a-z]+$|^\)$/.test(first?.kind ?? "");
}
