/** The main chunk: the whole program, with a call in place of each member that is a chunk. */
import { block, constant, itemAt, primitive, unit } from "../untyped/build.js";
import type { Atom, Block } from "../untyped/tree.js";
import { ChunkLoader, type Need } from "./chunk-loader.js";
import type { CompiledChunk } from "./chunks.js";
import type { Program } from "./program.js";

export interface PlacedMember {
  readonly unit: number;
  readonly index: number;
  readonly chunk: CompiledChunk;
}

export class MainLoader extends ChunkLoader {
  /** For each unit with such members, the position of its first among them all. */
  private readonly starts = new Map<number, number>();

  constructor(
    program: Program,
    private readonly members: readonly PlacedMember[],
  ) {
    super(program);
    members.forEach(({ unit, index }, position) => this.starts.set(unit, position - index));
  }

  load(): Block {
    this.needProgram();
    return block(unit, this.finish());
  }

  needsOf(): Need[] {
    return [];
  }

  override memberBody(unit: number, index: number, imported: readonly Atom[]): Block {
    const start = this.starts.get(unit);
    if (start === undefined) return super.memberBody(unit, index, imported);
    const { needs } = itemAt(this.members, start + index).chunk;
    const given = needs.map((need) => this.supply(need, imported));
    return block(primitive("chunk_run", [constant(start + index), ...given]));
  }

  private supply(need: Need, imported: readonly Atom[]): Atom {
    if (typeof need === "number") return itemAt(imported, need);
    const [unit, item, position] = need;
    return this.unit(unit).variable(item, position);
  }
}
