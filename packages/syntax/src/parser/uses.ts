/** `use` and `CM.make` at the top level. A used file may declare fixities, so these are found first. */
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

/** A phrase that begins by loading a project, whatever it then does with the result. */
export interface MakePhrase {
  readonly path: Name;
  /** `CM.make "file"` */
  readonly call: Span;
  readonly span: Span;
}

const mayMake = /\bCM\.(make|autoload)\b/;

/** Captures what comes before the call, and the call. */
const makePhrase =
  /^((?:val (?:\S+|\( \)) = )?(?:(?:if|case|not|ignore|\() )*)(CM\.(?:make|autoload) (?:S|\( S \)))(?= |$)/;

export function findUsePhrases(file: SourceFile, options: DialectOptions = {}): UsePhrase[] {
  if (!mayUse.test(file.text)) return [];
  return splitIntoPhrases(file, options)
    .filter((phrase) => usePhrase.test(phrase.map(spell).join(" ")))
    .map((phrase) => ({ paths: pathsIn(file, phrase), span: spanOf(file, phrase) }));
}

export function findMakePhrases(file: SourceFile, options: DialectOptions = {}): MakePhrase[] {
  if (!mayMake.test(file.text)) return [];
  return splitIntoPhrases(file, options).flatMap((phrase) => {
    const [, before = "", call = ""] = makePhrase.exec(phrase.map(spell).join(" ")) ?? [];
    const tokens = phrase.slice(before.split(" ").length - 1, (before + call).split(" ").length);
    const [path] = call ? pathsIn(file, tokens) : [];
    return path ? { path, call: spanOf(file, tokens), span: spanOf(file, phrase) } : [];
  });
}

function pathsIn(file: SourceFile, tokens: readonly Token[]): Name[] {
  return tokens.flatMap((token) =>
    token.constant?.tag === "String"
      ? { text: bytesToText(token.constant.value), span: spanOf(file, [token]) }
      : [],
  );
}

function spanOf({ name }: SourceFile, tokens: readonly Token[]): Span {
  return { file: name, start: (tokens[0] as Token).start, end: (tokens.at(-1) as Token).end };
}

function spell({ constant, text }: Token): string {
  if (constant?.tag === "String") return "S";
  return text === "S" ? "name" : text;
}

function splitIntoPhrases(file: SourceFile, options: DialectOptions): Token[][] {
  const { tokens } = tokenise(file, chooseDialect(file.name, options));
  const phrases: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens.slice(0, -1)) {
    phrases.at(-1)?.push(token);
    depth += blockDepthChange(token.kind) + bracketDepthChange(token.kind);
    if (token.kind === ";" && depth === 0) phrases.push([]);
  }
  return phrases;
}
