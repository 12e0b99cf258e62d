/** What the page edits, stores and shares. */
export interface Program {
  /** `knot`, `sml`, or the name of a calculus. It is the file's extension too. */
  readonly language: string;
  readonly text: string;
  /** What the program reads from standard input. */
  readonly input: string;
}

export function fileNameOf({ language }: Program): string {
  return `main.${language}`;
}

export function isSameSource(left: Program, right: Program): boolean {
  return left.language === right.language && left.text === right.text;
}

/** Reads a program from JSON data, ignoring any other fields. */
export function toProgram(data: unknown): Program | undefined {
  if (typeof data !== "object" || data === null) return undefined;
  const { language, text, input = "" } = data as Record<string, unknown>;
  return typeof language === "string" && typeof text === "string" && typeof input === "string"
    ? { language, text, input }
    : undefined;
}
