import type { SourceFile } from "@knotml/source";
import { chooseDialect, successorML } from "../dialect.js";
import { tokenise } from "./lexer.js";

/** `(*#line 3.1 "file"*)`, by which a generator says where the text that follows came from. */
export interface LineDirective {
  /** The offset of the comment. */
  readonly start: number;
  /** The offset after it, which the directive gives the place of. */
  readonly end: number;
  readonly line: number;
  readonly column: number;
  /** As it is written. A directive without one keeps that of the directive before it. */
  readonly file: string | undefined;
}

const directive =
  /\(\*#line[ \t]+(\d{1,9})(?:\.(\d{1,9}))?(?:[ \t]+"([^"\r\n]{1,4096})")?[ \t]*\*\)/g;

/** One that is malformed, or that stands in a string, is no directive. */
export function findLineDirectives(file: SourceFile): LineDirective[] {
  const matches = [...file.text.matchAll(directive)];
  if (matches.length === 0) return [];
  const { tokens } = tokenise(file, chooseDialect(file.name, { extensions: successorML }));
  let next = 0;
  let name: string | undefined;
  return matches.flatMap(({ index: start, 0: text, 1: line, 2: column = 1, 3: written }) => {
    while ((tokens[next]?.end ?? Infinity) <= start) next += 1;
    if ((tokens[next]?.start ?? Infinity) < start) return [];
    name = written?.replace(/\\(\d{3})/g, (_, code) => String.fromCharCode(Number(code))) ?? name;
    const place = { line: Number(line), column: Number(column), file: name };
    return { start, end: start + text.length, ...place };
  });
}
