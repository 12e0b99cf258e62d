/** Puts the run time, the program and the code that starts it into one text. */
import type { Block } from "../untyped/tree.js";
import { emitBody, type Chunk, type Mentions } from "./body.js";
import { launchWithEvents, startLibrary, usesJavaScript, withTraces } from "./foreign.js";
import type { ForeignOptions, Starter } from "./foreign.js";
import { MappingRecorder, type Mapping } from "./mappings.js";
import { selectPieces, type Runtime } from "./runtime.js";

/**
 * `process`: an ES module that is a whole Node program. `caller`: the body of a function that runs
 * the program on its caller's stack, and returns `{ status, message }`. `thread`: the same under
 * Node, given a parameter `importModule`; but a program that uses JavaScript returns nothing, and
 * ends the thread itself when its callbacks have run.
 */
export type Start = "process" | "caller" | "thread";

/** What the default stack surely holds: calls, nested statements, and statements in one frame. */
const safeCallDepth = 1000;
const safeNesting = 300;
const safeLength = 20_000;

export interface EmitOptions extends ForeignOptions {
  readonly runtime: Runtime;
  readonly start: Start;
}

export interface Emitted {
  readonly javascript: string;
  /** Empty unless `sourceMap` asks for them. */
  readonly mappings: readonly Mapping[];
}

/** `callDepth` bounds the calls that can be under way at once. The program needs a census. */
export function emitProgram(program: Block, options: EmitOptions, callDepth: number): Emitted {
  const runtime = options.sourceMap ? withTraces(options.runtime) : options.runtime;
  const recorder = options.sourceMap ? new MappingRecorder() : undefined;
  const body = emitBody(program, runtime, recorder);
  const { constants, statements, pieces, depth, count } = body;

  const isProcess = options.start === "process" && !options.exports;
  const isShallow = (): boolean =>
    callDepth <= safeCallDepth &&
    depth <= safeNesting &&
    count <= safeLength &&
    !selectPieces(runtime, pieces).recursive;
  const starter = chooseStarter(body, options, isProcess && !isShallow());
  const head = `${preamble(body, starter, runtime)}function main() {\n`;
  // The thread that starts the worker parses the module too, and on the default stack.
  const isQuoted = isProcess && depth > safeNesting;
  const text = constants + statements;
  const main = isQuoted ? `  eval(${JSON.stringify(text)});\n` : text;
  return {
    javascript: `${head}${main}}\n\n${starter.after}`,
    mappings: recorder && !isQuoted ? recorder.mappingsAfter(head + constants) : [],
  };
}

/** A program whose `main` runs the other chunks, by their keys. It stays on its caller's stack. */
export function joinChunks(
  main: Chunk,
  others: ReadonlyMap<string, Chunk>,
  options: EmitOptions,
): string {
  const all = [main, ...others.values()];
  const mentions = {
    pieces: [...new Set(all.flatMap(({ pieces }) => pieces)), "offerValue"],
    modules: [...new Set(all.flatMap(({ modules }) => modules))],
  };
  const starter = chooseStarter(mentions, options, false);
  // The parentheses tell V8 that the function is about to be called, so it is parsed only once.
  const functions = [...others].map(
    ([key, { code }]) => `offerValue(${JSON.stringify(key)}, (function () {\n${code}}));\n\n`,
  );
  return [
    preamble(mentions, starter, options.runtime),
    ...functions,
    `function main() {\n${main.code}}\n\n`,
    starter.after,
  ].join("");
}

function preamble({ pieces }: Mentions, starter: Starter, runtime: Runtime): string {
  return `${starter.before ?? ""}${selectPieces(runtime, [...pieces, ...starter.pieces]).code}\n`;
}

function chooseStarter(
  { pieces, modules }: Mentions,
  options: EmitOptions,
  needsBigStack: boolean,
): Starter {
  const { start } = options;
  if (options.exports) return startLibrary({ pieces, modules }, options);
  const hasEvents = start !== "caller" && (options.sourceMap || usesJavaScript(pieces));
  const launcher = hasEvents ? "launchWithEvents" : start === "process" ? "launch" : "runProgram";
  const load = start === "process" ? "import" : "importModule";
  const launch = hasEvents ? launchWithEvents(modules, options, load) : `${launcher}(main)`;
  if (start !== "process") {
    const after = hasEvents ? `${launch};\n` : `return ${launch};\n`;
    return { pieces: [launcher], before: '"use strict";\n', after };
  }
  // Only the main thread hears signals, so a program that catches them must leave it free.
  const catchesSignals = pieces.includes("signal_catch");
  if (!needsBigStack && !catchesSignals) return { pieces: [launcher], after: `${launch};\n` };
  const inWorker = catchesSignals ? "launchWithSignals" : "launchOnBigStack";
  const after = `${inWorker}(main, import.meta.url${hasEvents ? `, () => ${launch}` : ""});\n`;
  return { pieces: [launcher, inWorker], after };
}
