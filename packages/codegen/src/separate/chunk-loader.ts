import { Loader } from "../link/loader.js";
import type { Block, Recursive } from "../untyped/tree.js";

/** A variable of an earlier unit, or else the position of one of a member's own imports. */
export type Need = readonly [unit: number, item: number, position: number] | number;

export abstract class ChunkLoader extends Loader {
  abstract load(): Block;

  /** What the chunk must be given, once it has been optimised. */
  abstract needsOf(optimised: Block): Need[];

  /** Whether other chunks read the group's cells. */
  abstract shares(group: Recursive): boolean;
}
