import type { LinkOptions, LinkProgress } from "@knotml/codegen";

/** What the compiler is about to do, or has just done. A file from the cache is not told of. */
export type Progress =
  | { readonly tag: "Elaborating"; readonly file: string }
  | { readonly tag: "Elaborated"; readonly file: string }
  | { readonly tag: "Verifying" }
  | ({ readonly tag: "Linking" } & LinkProgress);

/** How to read a project. */
export interface ProjectOptions {
  /** Allows Successor ML in every file. */
  readonly successorML?: boolean;
  /** Reads every file in SML/NJ's dialect. */
  readonly smlnj?: boolean;
  /** The annotations that every file starts from, such as `"warnUnused true"`. */
  readonly defaultAnnotations?: readonly string[];
  /** The values of `$(NAME)` in the paths of ML Basis files, and the folders of CM's anchors. */
  readonly pathVariables?: Readonly<Record<string, string>>;
  /** More variables for the `#if` of `.cm` files. */
  readonly cmVariables?: Readonly<Record<string, number>>;
  /** Is called as the work goes on, often, so it must be quick. */
  readonly onProgress?: (progress: Progress) => void;
}

export interface CheckOptions extends ProjectOptions {
  /** Has the kernel check the program's IL, with the part of the Basis that it uses. */
  readonly verify?: boolean;
  /** Makes `unsafe-recursion` an error. */
  readonly safeRecursion?: boolean;
  /** Keeps the program's IL in the result. */
  readonly keepIL?: boolean;
}

export interface EditorOptions {
  /**
   * The path of a file after which to stop, without linking. An editor gets that file's diagnostics
   * at once, even if an edit has changed what the later files depend on.
   */
  readonly stopAfter?: string;
  /** Gathers the names of the file `stopAfter`, or else of every file, in `inspection`. */
  readonly inspect?: boolean;
  /**
   * Checks even those members of a `.cm` project that its exports do not need, and places no
   * diagnostic in a file that does not exist.
   */
  readonly forEditor?: boolean;
}

export interface CompileOptions extends CheckOptions {
  /**
   * The path of a structure, such as `A.B`, whose values the output is to export as a library. The
   * empty path stands for all that the program binds.
   */
  readonly export?: string;
  /**
   * Lets the files of a large program, or with `"always"` of any, be optimised and cached one by
   * one. The program is then ready sooner after an edit, but runs more slowly. It takes an output
   * that starts on its caller's stack, has no source map, is no library and is not `portable`;
   * `true` takes a cache.
   */
  readonly separate?: boolean | "always";
  /** Whether an uncaught exception names the line that raised it, as by default. */
  readonly places?: boolean;
  /** Passed on to the back end: how the program starts, and which passes run. */
  readonly output?: Partial<Omit<LinkOptions, "runtime" | "exports" | "describeRaise">>;
}
