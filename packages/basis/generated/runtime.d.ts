/** One top-level declaration of the run time, as JavaScript. */
export interface RuntimePiece {
  readonly code: string;
  /** The pieces that it mentions. */
  readonly needs: readonly string[];
}

/** The run time, by name. A program carries only the pieces that it reaches. */
export declare const runtime: Readonly<Record<string, RuntimePiece>>;
