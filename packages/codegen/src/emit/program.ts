/** Puts the run time, the program and the code that starts it into one text. */
import type { Block } from "../untyped/tree.js";
import { Lines } from "./code.js";
import { Names } from "./names.js";
import { printLines } from "./print.js";
import { selectPieces, type Runtime } from "./runtime.js";
import { Emitter } from "./statements.js";

/**
 * `process`: an ES module that is a whole Node program. `caller`: the body of a function that runs
 * the program on its caller's stack, and returns `{ status, message }`.
 */
export type Start = "process" | "caller";

/** What the default stack surely holds: calls, nested statements, and statements in one frame. */
const safeCallDepth = 1000;
const safeNesting = 300;
const safeLength = 20_000;

/** `callDepth` bounds the calls that can be under way at once. The program needs a census. */
export function emitProgram(
  program: Block,
  runtime: Runtime,
  start: Start,
  callDepth: number,
): string {
  const emitter = new Emitter(new Names((name) => Object.hasOwn(runtime, name)));
  const statements = emitter.program(program);
  const { pieces, constants } = emitter.values;
  const lines = new Lines().append(constants).append(statements);
  const body = printLines(lines, 1);
  const assemble = (starter: string, main: string): string =>
    `${selectPieces(runtime, [...pieces, starter]).code}\nfunction main() {\n${main}}\n\n`;

  if (start === "caller")
    return `"use strict";\n${assemble("runProgram", body)}return runProgram(main);\n`;
  const isShallow = callDepth <= safeCallDepth && !selectPieces(runtime, pieces).recursive;
  if (isShallow && lines.depth <= safeNesting && lines.count <= safeLength) {
    return `${assemble("launch", body)}launch(main);\n`;
  }
  // The thread that starts the worker parses the module too, and on the default stack.
  const main = lines.depth <= safeNesting ? body : `  eval(${JSON.stringify(body)});\n`;
  return `${assemble("launchOnBigStack", main)}launchOnBigStack(main, import.meta.url);\n`;
}

/** The program alone, to run where the whole run time is in scope. It needs a census. */
export function emitStatements(program: Block, runtime: Runtime): string {
  const emitter = new Emitter(new Names((name) => Object.hasOwn(runtime, name)));
  const statements = emitter.program(program);
  return printLines(new Lines().append(emitter.values.constants).append(statements), 1);
}
