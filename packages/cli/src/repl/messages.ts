/** What the thread with the terminal and the thread with the session say to each other. */

export type Request =
  | { readonly tag: "Load"; readonly path: string }
  /** `isLast` says that no more input will come to finish the text. */
  | { readonly tag: "Input"; readonly text: string; readonly isLast: boolean }
  | { readonly tag: "Names"; readonly qualifiers: readonly string[] }
  | { readonly tag: "End"; readonly status: number };

export type Reply =
  | { readonly tag: "Unfinished" }
  | { readonly tag: "Done"; readonly succeeded: boolean }
  | { readonly tag: "Names"; readonly names: readonly string[] }
  | { readonly tag: "Exit"; readonly status: number };
