/** Where the phrases typed at a prompt end. */
import { parseProgram, type ParseOptions } from "@knotml/syntax";

/** Input is read as a `.knot` file is. */
export function inputName(number: number): string {
  return `input-${number}.knot`;
}

/**
 * The phrases of `text`, each with its semicolon, or `undefined` if more must be typed. Text that
 * cannot be parsed is one phrase, once it too ends with a semicolon.
 */
export function splitPhrases(text: string, options: ParseOptions): string[] | undefined {
  const parse = (whole: string): ReturnType<typeof parseProgram> =>
    parseProgram({ name: inputName(0), text: whole }, options);
  const { program, diagnostics } = parse(text);
  const [first] = diagnostics;
  if (first) {
    const isUnfinished = /the end of the file|comment never ends/.test(first.message);
    return !isUnfinished && /;\s*$/.test(text) ? [text] : undefined;
  }
  // A declaration placed after the text starts a phrase of its own only if the last one has ended.
  if (parse(`${text}\nval _ = ()`).program.phrases.length === program.phrases.length)
    return undefined;
  return program.phrases.map(({ span }, index) =>
    text.slice(span.start, program.phrases[index + 1]?.span.start),
  );
}
