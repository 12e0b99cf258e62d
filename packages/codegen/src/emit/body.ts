/** A program's own statements, without the run time. The program needs a census. */
import type { Block } from "../untyped/tree.js";
import type { MappingRecorder } from "./mappings.js";
import { Names } from "./names.js";
import { Printer } from "./print.js";
import type { Runtime } from "./runtime.js";
import { Emitter } from "./statements.js";

/** What some code needs around it: pieces of the run time, and JavaScript modules. */
export interface Mentions {
  readonly pieces: readonly string[];
  readonly modules: readonly string[];
}

export interface Body extends Mentions {
  readonly constants: string;
  readonly statements: string;
  /** How many lines there are, and how deep they nest. */
  readonly count: number;
  readonly depth: number;
}

/** The statements of one chunk of a program that is linked in several, as plain data. */
export interface Chunk extends Mentions {
  readonly code: string;
}

export function emitBody(program: Block, runtime: Runtime, recorder?: MappingRecorder): Body {
  const emitter = new Emitter(new Names((name) => Object.hasOwn(runtime, name)));
  const printer = new Printer(recorder);
  const { count, depth } = emitter.program(program, printer);
  const { pieces, modules, constants } = emitter.values;
  return {
    constants: new Printer().take(constants).finish(),
    statements: printer.finish(),
    pieces: [...pieces],
    modules: [...modules],
    count: count + constants.count,
    depth,
  };
}

export function emitChunk(program: Block, runtime: Runtime): Chunk {
  const { constants, statements, pieces, modules } = emitBody(program, runtime);
  return { code: constants + statements, pieces, modules };
}

/** Readies a chunk to run. Its code takes and offers values by their positions in `$keys`. */
export function withKeys({ code, pieces, modules }: Chunk, keys: readonly string[]): Chunk {
  return { code: `const $keys = ${JSON.stringify(keys)};\n${code}`, pieces, modules };
}
