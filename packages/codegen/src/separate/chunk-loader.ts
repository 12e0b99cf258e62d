import { Loader } from "../link/loader.js";
import type { Block } from "../untyped/tree.js";

/** A variable of an earlier unit, or else the position of one of a member's own imports. */
export type Need = readonly [unit: number, item: number, position: number] | number;

export abstract class ChunkLoader extends Loader {
  abstract load(): Block;

  /** What the chunk must be given, once it has been optimised. */
  abstract needsOf(optimised: Block): Need[];
}
