/** The contract between the page and the two things that fill it: the compiler and the calculi. */
import type { Extension } from "@codemirror/state";
import type { Editor } from "../editor/editor.js";
import type { Program } from "../programs/program.js";
import { NotLoaded } from "../workers/download.js";
import { Stopped } from "../workers/service.js";
import type { Problem } from "./problem.js";
import type { Tabs } from "./tabs.js";

export interface Workbench {
  readonly tabs: Tabs;
  /** Clears the panes for another program. Gives what stands above the editor, and its mode. */
  open(program: Program): { about: Node; extension: Extension };
  /** Brings the problems and the panes up to date with the program. */
  check(): void;
  /** Called at once when the text changes; `check` follows after a pause. */
  edited?(): void;
  /** Shows why a problem arose, when the user goes to it. */
  explain?(problem: Problem): void;
  cursorMoved?(offset: number): void;
  run(): void;
  stop(): void;
  /** Called before another program is opened. */
  close(): void;
}

/** Gives the program's problems, or nothing once it finds that the program has changed. */
export type Check = (
  program: Program,
  isCurrent: () => boolean,
) => Promise<readonly Problem[] | undefined>;

export interface Page {
  readonly editor: Editor;
  readonly program: Program;
  setInput(input: string): void;
  showType(description: string): void;
  /** Offers the Stop button until `work` ends. */
  whileBusy(work: () => Promise<void>): Promise<void>;
  /**
   * Runs a check, and shows its problems or why it failed. `interrupt` must end the check; it
   * is called if the check drags on after the program has changed.
   */
  whileChecking(check: Check, interrupt: () => void): Promise<void>;
}

export function describeFailure(error: unknown): string {
  if (error instanceof Stopped) return "Stopped.";
  if (error instanceof NotLoaded) {
    return "A part of the playground could not be fetched. Check the network, then press Run.";
  }
  const message = error instanceof Error ? error.message : String(error);
  if (/call stack|much recursion/i.test(message)) {
    return "This program is nested too deeply for the browser's stack. The knot command has more.";
  }
  return `The playground could not go on: ${message}.`;
}
