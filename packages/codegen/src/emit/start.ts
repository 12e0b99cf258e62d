/** The code that starts a program. */
import type { Mentions } from "./body.js";
import { launchWithEvents, startLibrary, usesJavaScript } from "./foreign.js";
import type { ForeignOptions, Starter } from "./foreign.js";

/**
 * `process`: an ES module that is a whole program. `caller`: the body of a function that runs
 * the program on its caller's stack, and returns `{ status, message }`, or a promise of that if it
 * uses `Js.await`. `thread`: the same under
 * Node, given a parameter `importModule`; but a program that uses JavaScript returns nothing, and
 * ends the thread itself when its callbacks have run.
 */
export type Start = "process" | "caller" | "thread";

export interface StartOptions extends ForeignOptions {
  readonly start: Start;
}

/** An expression for a function that runs the program, and the pieces that it mentions. */
export interface Entry {
  readonly text: string;
  readonly pieces: readonly string[];
}

export interface Entries {
  readonly needsWorker: boolean;
  readonly main: Entry;
  readonly portable?: Entry;
}

/** A top level that may unwind, or lie under a callback that does, needs an entry of its own. */
export function entryOf(name: string, { pieces }: Mentions): Entry {
  const isPlain = !pieces.includes("runTopLevel") && !pieces.includes("frame_entry");
  if (isPlain) return { text: name, pieces: [] };
  return { text: `frame_entry(${name}, true)`, pieces: ["frame_entry"] };
}

export function chooseStarter(code: Mentions, options: StartOptions, entries: Entries): Starter {
  const { main, portable } = entries;
  const starter = options.exports
    ? startLibrary(code, options, main.text)
    : startProgram(code, options, entries);
  return { ...starter, pieces: [...starter.pieces, ...main.pieces, ...(portable?.pieces ?? [])] };
}

function startProgram(
  { pieces, modules }: Mentions,
  options: StartOptions,
  { needsWorker, main, portable }: Entries,
): Starter {
  const { start } = options;
  const hasEvents = start !== "caller" && (options.sourceMap || usesJavaScript(pieces));
  const runner = pieces.includes("stack_leave") ? "runWaitingProgram" : "runProgram";
  const launcher = hasEvents ? "launchWithEvents" : start === "process" ? "launch" : runner;
  const load = start === "process" ? "import" : "importModule";
  const launch = (entry: string): string =>
    hasEvents ? launchWithEvents(entry, modules, options, load) : `${launcher}(${entry})`;
  if (start !== "process") {
    const after = `${hasEvents ? "" : "return "}${launch(main.text)};\n`;
    return { pieces: [launcher], before: '"use strict";\n', after };
  }
  // Only the main thread hears signals, so a program that catches them must leave it free.
  const catchesSignals = pieces.includes("signal_catch");
  if (!needsWorker && !catchesSignals) {
    return { pieces: [launcher], after: `${launch(main.text)};\n` };
  }
  const inWorker = catchesSignals ? "launchWithSignals" : "launchOnBigStack";
  const rest = hasEvents ? `, (main) => ${launch("main")}` : "";
  const onBigStack = `${inWorker}(${main.text}, import.meta.url${rest});\n`;
  if (!portable) return { pieces: [launcher, inWorker], after: onBigStack };
  const after = `if (hasBigStack()) ${onBigStack}else ${launch(portable.text)};\n`;
  return { pieces: [launcher, inWorker, "hasBigStack"], after };
}
