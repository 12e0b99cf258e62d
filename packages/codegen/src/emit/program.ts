/** Puts the run time, the program and the code that starts it into one text. */
import type { Block } from "../untyped/tree.js";
import { launchWithEvents, startLibrary, usesJavaScript, withTraces } from "./foreign.js";
import type { ForeignOptions, Starter } from "./foreign.js";
import { MappingRecorder, type Mapping } from "./mappings.js";
import { Names } from "./names.js";
import { Printer } from "./print.js";
import { selectPieces, type Runtime } from "./runtime.js";
import { Emitter } from "./statements.js";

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
  const { constants, statements, pieces, depth, count } = emitBody(program, runtime, recorder);
  const body = constants + statements;

  const isProcess = options.start === "process" && !options.exports;
  const isShallow = (): boolean =>
    callDepth <= safeCallDepth &&
    depth <= safeNesting &&
    count <= safeLength &&
    !selectPieces(runtime, pieces).recursive;
  const starter = chooseStarter(program, options, pieces, isProcess && !isShallow());
  const support = selectPieces(runtime, [...pieces, ...starter.pieces]).code;
  const head = `${starter.before ?? ""}${support}\nfunction main() {\n`;
  // The thread that starts the worker parses the module too, and on the default stack.
  const isQuoted = isProcess && depth > safeNesting;
  const main = isQuoted ? `  eval(${JSON.stringify(body)});\n` : body;
  return {
    javascript: `${head}${main}}\n\n${starter.after}`,
    mappings: recorder && !isQuoted ? recorder.mappingsAfter(head + constants) : [],
  };
}

function chooseStarter(
  program: Block,
  options: EmitOptions,
  pieces: ReadonlySet<string>,
  needsBigStack: boolean,
): Starter {
  const { start } = options;
  if (options.exports) {
    const prints = [...pieces].some((name) => /^stdout_|write/i.test(name));
    return startLibrary(program, options, prints);
  }
  const hasEvents = start !== "caller" && (options.sourceMap || usesJavaScript(pieces));
  const launcher = hasEvents ? "launchWithEvents" : start === "process" ? "launch" : "runProgram";
  const load = start === "process" ? "import" : "importModule";
  const launch = hasEvents ? launchWithEvents(program, options, load) : `${launcher}(main)`;
  if (start !== "process") {
    const after = hasEvents ? `${launch};\n` : `return ${launch};\n`;
    return { pieces: [launcher], before: '"use strict";\n', after };
  }
  if (!needsBigStack) return { pieces: [launcher], after: `${launch};\n` };
  const after = `launchOnBigStack(main, import.meta.url${hasEvents ? `, () => ${launch}` : ""});\n`;
  return { pieces: [launcher, "launchOnBigStack"], after };
}

/** The program alone, to run where the whole run time is in scope. It needs a census. */
export function emitStatements(program: Block, runtime: Runtime): string {
  const { constants, statements } = emitBody(program, runtime);
  return constants + statements;
}

interface Body {
  readonly constants: string;
  readonly statements: string;
  /** The pieces of the run time that it mentions. */
  readonly pieces: ReadonlySet<string>;
  /** How many lines there are, and how deep they nest. */
  readonly count: number;
  readonly depth: number;
}

function emitBody(program: Block, runtime: Runtime, recorder?: MappingRecorder): Body {
  const emitter = new Emitter(new Names((name) => Object.hasOwn(runtime, name)));
  const printer = new Printer(recorder);
  const { count, depth } = emitter.program(program, printer);
  const { pieces, constants } = emitter.values;
  return {
    constants: new Printer().take(constants).finish(),
    statements: printer.finish(),
    pieces,
    count: count + constants.count,
    depth,
  };
}
