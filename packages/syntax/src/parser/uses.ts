/** `use "file";` at the top level. The used file may declare fixities, so these are found first. */
import type { SourceFile, Span } from "@knotml/source";
import { chooseDialect, type DialectOptions } from "../dialect.js";
import { tokenise } from "../lexer/lexer.js";
import { bytesToText } from "../lexer/strings.js";
import type { Token } from "../lexer/token.js";
import type { Name } from "../tree/common.js";
import { blockDepthChange, bracketDepthChange } from "./layout.js";

/** A whole phrase that does nothing but use files. */
export interface UsePhrase {
  readonly paths: readonly Name[];
  readonly span: Span;
}

const mayUse = /\buse\s*[(["]/;

/** Matches the tokens of a phrase, joined by spaces, with `S` for each string. */
const usePhrase =
  /^(val (_|\( \)) = )?(use S|use \( S \)|(List\.)?(app|map) use \[ S( , S)* \])( ;)?$/;

export function findUsePhrases(file: SourceFile, options: DialectOptions = {}): UsePhrase[] {
  if (!mayUse.test(file.text)) return [];
  const spanOf = (first: Token, last: Token): Span => ({
    file: file.name,
    start: first.start,
    end: last.end,
  });
  const { tokens } = tokenise(file, chooseDialect(file.name, options));
  return splitIntoPhrases(tokens)
    .filter((phrase) => usePhrase.test(phrase.map(spell).join(" ")))
    .map((phrase) => ({
      paths: phrase.flatMap((token) =>
        token.constant?.tag === "String"
          ? [{ text: bytesToText(token.constant.value), span: spanOf(token, token) }]
          : [],
      ),
      span: spanOf(phrase[0] as Token, phrase.at(-1) as Token),
    }));
}

function spell({ constant, text }: Token): string {
  if (constant?.tag === "String") return "S";
  return text === "S" ? "name" : text;
}

function splitIntoPhrases(tokens: readonly Token[]): Token[][] {
  const phrases: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens.slice(0, -1)) {
    phrases.at(-1)?.push(token);
    depth += blockDepthChange(token.kind) + bracketDepthChange(token.kind);
    if (token.kind === ";" && depth === 0) phrases.push([]);
  }
  return phrases;
}
