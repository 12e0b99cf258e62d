/** A program's own statements, without the run time. The program needs a census. */
import type { Block } from "../untyped/tree.js";
import type { MappingRecorder } from "./mappings.js";
import { Names } from "./names.js";
import { Printer } from "./print.js";
import { allocationHook, type Runtime } from "./runtime.js";
import { Emitter } from "./statements.js";

/** What some code needs around it: pieces of the run time, and JavaScript modules. */
export interface Mentions {
  readonly pieces: readonly string[];
  readonly modules: readonly string[];
}

export interface Body extends Mentions {
  /** If so the text is one expression, whose value tells whether the stack is unwinding. */
  readonly yields: boolean;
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
  const isPiece = (name: string): boolean => Object.hasOwn(runtime, name);
  const emitter = new Emitter(new Names(isPiece), isPiece(allocationHook));
  const printer = new Printer(recorder);
  const { count, depth } = emitter.program(program, printer);
  const { pieces, modules, constants, yields } = emitter.values;
  const [opening, closing] = yields ? ["runTopLevel(function* ($run) {\n", "});\n"] : ["", ""];
  if (yields) pieces.add("runTopLevel");
  return {
    yields,
    constants: opening + new Printer().take(constants).finish(),
    statements: printer.finish() + closing,
    pieces: [...pieces],
    modules: [...modules],
    count: count + constants.count,
    depth,
  };
}

export function emitChunk(program: Block, runtime: Runtime): Chunk {
  const { yields, constants, statements, pieces, modules } = emitBody(program, runtime);
  return { code: (yields ? "return " : "") + constants + statements, pieces, modules };
}

/** Readies a chunk to run. Its code takes and offers values by their positions in `$keys`. */
export function withKeys({ code, pieces, modules }: Chunk, keys: readonly string[]): Chunk {
  return { code: `const $keys = ${JSON.stringify(keys)};\n${code}`, pieces, modules };
}
