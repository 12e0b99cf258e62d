import type { Diagnostic } from "../diagnostic.js";

/** What `knot calc NAME --help` and the playground say about a calculus. */
export interface Help {
  /** The paper or chapter that the calculus comes from. */
  readonly source: string;
  readonly sections: readonly HelpSection[];
  readonly slips: readonly Slip[];
  /** The title of the pane on which the playground opens its examples. */
  readonly firstPane?: string;
}

export interface HelpSection {
  readonly title: string;
  readonly forms: readonly Form[];
}

/** One form of the syntax. Its example is a whole program, of phrases that all succeed. */
export type Form = readonly [syntax: string, meaning: string, example: string];

/** A mistake that people often make, such as a keyword of another language. */
export interface Slip {
  /** The words or marks that give it away. */
  readonly words: readonly string[];
  readonly hint: string;
  /** A program that makes the mistake, and so gets the hint. */
  readonly example: string;
}

/** How far before a syntax error a slip may lie: a foreign keyword is first read as a name. */
const reach = 200;

/** Gives an error in `text` the hint of the slip that caused it, if there is one. */
export function withHint(diagnostic: Diagnostic, text: string, slips: readonly Slip[]): Diagnostic {
  const { start, end } = diagnostic.span;
  const suspects = [text.slice(start, end)];
  if (diagnostic.code.startsWith("syntax-")) {
    const before = text.slice(Math.max(0, start - reach), start).split(/;|\*\)/);
    suspects.push(...(before.at(-1)?.match(/[\p{L}_][\p{L}\p{N}_']*/gu) ?? []).reverse());
  } else {
    // A stray keyword is read as an argument, and then it is the function that is at fault.
    suspects.push(/^\s*([\p{L}\p{N}_']*)/u.exec(text.slice(end, end + reach))?.[1] ?? "");
  }
  for (const suspect of suspects) {
    const slip = slips.find(({ words }) => words.includes(suspect));
    if (slip !== undefined) return { ...diagnostic, help: slip.hint };
  }
  return diagnostic;
}
