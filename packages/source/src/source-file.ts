/** A named text. */
export interface SourceFile {
  readonly name: string;
  readonly text: string;
  /** How the text was stored, so that a string literal can keep its bytes. UTF-8 if absent. */
  readonly encoding?: "utf8" | "latin1";
}

/** Finds the file that a span names. */
export type FileLookup = (name: string) => SourceFile | undefined;
