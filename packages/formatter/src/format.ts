import { isStackOverflow, type Diagnostic, type SourceFile } from "@knotml/source";
import { findLineDirectives } from "@knotml/syntax";
import { printer } from "prettier/doc";
import type { Scanned } from "./comments/gaps.js";
import { realignComments } from "./comments/realign.js";
import { languageOf, type ReadingOptions } from "./languages.js";
import { TokenStream, TooDeep } from "./layout/stream.js";
import { checkSameLexemes } from "./safety.js";

export const defaultWidth = 100;

export interface FormatOptions extends ReadingOptions {
  /** The number of columns to fit in. */
  readonly width?: number | undefined;
}

export interface Formatted {
  /** Absent if the file does not parse. */
  readonly text: string | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/** Throws a `FormatterFault` rather than return a text with other tokens or comments. */
export function format(file: SourceFile, options: FormatOptions = {}): Formatted {
  const language = languageOf(file, options);
  const { diagnostics, print } = language.parse(file);
  if (diagnostics.length > 0) return { text: undefined, diagnostics };
  // A generator's `#line` directives would no longer be true.
  if (findLineDirectives(file).length > 0) return { text: file.text, diagnostics };

  const scan = (text: string): Scanned => ({ text, ...language.scan({ ...file, text }) });
  const original = scan(file.text);
  const stream = new TokenStream(original);
  let laidOut: string;
  try {
    const printWidth = options.width ?? defaultWidth;
    const document = [print(stream), stream.finish()];
    laidOut = printer.printDocToString(document, { printWidth, tabWidth: 2 }).formatted;
  } catch (error) {
    if (!(error instanceof TooDeep || isStackOverflow(error))) throw error;
    return { text: undefined, diagnostics: [describeNesting(file, stream)] };
  }
  const text = savedLike(file.text, realignComments(laidOut.trimStart(), original, scan));
  checkSameLexemes(original, scan(text));
  return { text, diagnostics };
}

/** With the original's byte-order mark, and with the ending of its first line on every line. */
function savedLike(original: string, text: string): string {
  const mark = original.startsWith("\ufeff") ? "\ufeff" : "";
  return mark + text.replaceAll("\n", /\r\n?|\n/.exec(original)?.[0] ?? "\n");
}

function describeNesting(file: SourceFile, { current, depth }: TokenStream): Diagnostic {
  return {
    severity: "error",
    code: "syntax-nesting",
    message: `phrases are nested more than ${depth - 1} deep here, which is too deep to lay out`,
    span: { file: file.name, start: current.start, end: current.end },
  };
}
