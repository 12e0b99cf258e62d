import { linesOf, type SourceFile, type Span } from "@knotml/source";
import type { Excerpt } from "../reading/reader.js";

/** A part of some output: the generator's own text, or the user's. */
export type Piece = string | Excerpt | readonly Piece[];

/** A template of SML, whose holes keep the places of the excerpts in them. */
export function sml(texts: TemplateStringsArray, ...holes: readonly (Piece | number)[]): Piece {
  return texts.flatMap((text, index) => {
    const hole = holes[index] ?? "";
    return [text, typeof hole === "number" ? String(hole) : hole];
  });
}

/** Text of the generator's own, for which a compiler's messages are to point at `span`. */
export function blamedOn(span: Span, text: string): Excerpt {
  return { text, span };
}

/**
 * The file that is named after `specification` with `suffix`. Each excerpt stands between two line
 * directives: one gives its place in the specification, and the other returns to this file.
 */
export function writeFile(specification: SourceFile, suffix: string, body: Piece): SourceFile {
  const ownName = specification.name.slice(specification.name.lastIndexOf("/") + 1);
  const lines = linesOf(specification);
  const texts: string[] = [];
  let line = 1;
  const add = (text: string): void => {
    texts.push(text);
    line += text.match(/\r\n?|\n/g)?.length ?? 0;
  };
  const write = (piece: Piece): void => {
    if (typeof piece === "string") return add(piece);
    if (!("span" in piece)) return piece.forEach(write);
    const place = lines.positionAt(piece.span.start);
    add(directive(place.line, place.column, ownName) + keepBytes(piece.text, specification));
    add(`${directive(line, 1, ownName + suffix)}\n`);
  };
  write([`(* Generated from "${escapeName(ownName)}". Edit that file, not this one. *)\n`, body]);
  return { name: specification.name + suffix, text: texts.join("") };
}

/** The output is in UTF-8. Code has other characters than ASCII only in strings and comments. */
function keepBytes(code: string, { encoding }: SourceFile): string {
  return encoding === "latin1" ? code.replace(/[\x80-\xff]/g, escape) : code;
}

function escape(character: string): string {
  return `\\${String(character.charCodeAt(0)).padStart(3, "0")}`;
}

function directive(line: number, column: number, name: string): string {
  return `(*#line ${line}.${column} "${escapeName(name)}"*)`;
}

/** Whatever a file is called, its name must not end the comment that holds it, or open another. */
function escapeName(name: string): string {
  return name.replace(/["\\*]|[^ -\uffff]/g, escape);
}
