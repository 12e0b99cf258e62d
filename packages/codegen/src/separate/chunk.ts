/**
 * A chunk is code that is optimised without sight of the rest of its program: a file, a member of a
 * group, or a phrase at the prompt. Chunks meet in one table, where each offers some values and
 * takes others, by their keys.
 *
 * What passes keeps the plain conventions: a function is a closure of one argument, and may return
 * a suspended call or a `Failure`. The flow analysis finds what passes, so every pass can run.
 */
import { emitChunk, type Chunk } from "../emit/body.js";
import type { Control } from "../frames/control.js";
import { lowerGroups, type Checking } from "../link/cells.js";
import { addFrames, finishCode } from "../link/finish.js";
import { observerFor, type LinkOptions } from "../link/link.js";
import { obeyRoundingMode } from "../link/rounding.js";
import { constant, itemAt } from "../untyped/build.js";
import { forEachExpression } from "../untyped/traverse.js";
import type { Atom, Block, Constant, Recursive } from "../untyped/tree.js";

/** What all the chunks of a program must agree on, beside the layouts of datatypes. */
export interface Conventions {
  /** For the reads of every recursive module. */
  readonly checking: Checking;
  readonly obeysRoundingMode: boolean;
  /** What any of them may do with the stack. */
  readonly control: Control;
}

export type ChunkOptions = Conventions & Omit<LinkOptions, "start">;

export interface CompiledChunk extends Chunk {
  /** Of the keys that it was loaded with, the positions of those that it still uses. */
  readonly positions: readonly number[];
}

/** After this step, the chunk's JavaScript depends on nothing but the code and the options. */
export function lowerChunk(code: Block, offered: ReadonlySet<Atom>, options: ChunkOptions): void {
  const { checking, obeysRoundingMode, describePlace } = options;
  if (obeysRoundingMode) obeyRoundingMode(code);
  // A shared cell is made as if checked, or the optimiser would drop it. Any read works on that.
  const checkingOf = ({ members }: Recursive): Checking =>
    checking === "unchecked" && members.some(({ cell }) => offered.has(cell))
      ? "checked"
      : checking;
  lowerGroups(code, checkingOf, describePlace, checking);
}

export function compileChunk(code: Block, options: ChunkOptions): CompiledChunk {
  // Other chunks share standard output, even with one that takes and offers nothing.
  const skipPasses = [...(options.skipPasses ?? []), "printing" as const];
  const finishing = { ...options, skipPasses, observer: observerFor(options) };
  const graph = finishCode(code, finishing);
  if (options.control.captures) addFrames(graph, finishing, options.target === "portable");
  const positions = renumberKeys(code);
  return { ...emitChunk(code, options.runtime), positions };
}

/** Of the keys that a chunk was loaded with, those that it runs with. */
export function keysInUse({ positions }: CompiledChunk, loaded: readonly string[]): string[] {
  return positions.map((position) => itemAt(loaded, position));
}

/** Numbers anew the keys that the optimiser has left, and gives their old positions. */
function renumberKeys(code: Block): number[] {
  const positions: number[] = [];
  forEachExpression(code, (node) => {
    if (node.tag !== "Primitive" || !node.name.startsWith("chunk_")) return;
    const { value: position } = itemAt(node.args, 0) as Constant;
    node.args = node.args.with(0, constant(positions.push(Number(position)) - 1));
  });
  return positions;
}
