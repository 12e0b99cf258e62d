import { inline, Store, type MemoryPicture } from "@knotml/source";
import { printWithoutTypes } from "./print.js";
import type { Place, Term } from "./syntax.js";

type Cells = { readonly newest: Term; readonly older: Cells } | undefined;

export interface Region {
  readonly place: Place;
  readonly size: number;
  readonly cells: Cells;
}

/** The regions that exist, with counts of the cells. Each allocation is one cell. */
export interface Memory {
  readonly regions: Store<Region>;
  /** The contents of each reference. */
  readonly references: Store<Term>;
  /** The region that the last step freed. */
  readonly justFreed: Region | undefined;
  readonly liveCells: number;
  readonly allocatedCells: number;
  readonly peakCells: number;
  readonly peakRegions: number;
}

export const emptyMemory: Memory = {
  regions: Store.empty(),
  references: Store.empty(),
  justFreed: undefined,
  liveCells: 0,
  allocatedCells: 0,
  peakCells: 0,
  peakRegions: 0,
};

/** A region's place is the variable that made it, `@`, and its number. */
function numberOf(place: Place): number {
  const at = place.lastIndexOf("@");
  return at < 0 ? -1 : Number(place.slice(at + 1));
}

export function isLive(memory: Memory, place: Place): boolean {
  return memory.regions.get(numberOf(place)) !== undefined;
}

export function openRegion(memory: Memory, variable: string): [Memory, Place] {
  const place = `${variable}@${memory.regions.nextLocation}`;
  const regions = memory.regions.allocate({ place, size: 0, cells: undefined });
  return [{ ...memory, regions, peakRegions: Math.max(memory.peakRegions, regions.size) }, place];
}

export function freeRegion(memory: Memory, place: Place): Memory {
  const justFreed = memory.regions.get(numberOf(place));
  const liveCells = memory.liveCells - (justFreed?.size ?? 0);
  return { ...memory, regions: memory.regions.free(numberOf(place)), justFreed, liveCells };
}

/** Undefined if the region does not exist. */
export function allocate(memory: Memory, place: Place, value: Term): Memory | undefined {
  const region = memory.regions.get(numberOf(place));
  if (region === undefined) return undefined;
  const grown = { place, size: region.size + 1, cells: { newest: value, older: region.cells } };
  const liveCells = memory.liveCells + 1;
  return {
    ...memory,
    regions: memory.regions.set(numberOf(place), grown),
    liveCells,
    allocatedCells: memory.allocatedCells + 1,
    peakCells: Math.max(memory.peakCells, liveCells),
  };
}

/** How many regions, and cells of each, a picture shows: the newest. */
const shown = 50;

export function drawMemory({ regions, references, justFreed }: Memory): MemoryPicture {
  const live = [...regions.entries()].slice(-shown).map(([, region]) => region);
  const areas = [...live, ...(justFreed ? [justFreed] : [])].map((region) => {
    const freed = region === justFreed;
    const cells = [];
    for (let next = region.cells; next !== undefined && cells.length < shown; next = next.older) {
      const { newest } = next;
      const held = newest.tag === "Cell" ? references.get(newest.address) : undefined;
      const contents = inline(
        printWithoutTypes(held ? { tag: "Ref", operands: [held] } : newest),
        30,
      );
      cells.push({ label: String(region.size - cells.length), contents, freed: false });
    }
    return {
      label: region.place,
      freed,
      cells: cells.reverse(),
      omitted: region.size - cells.length,
    };
  });
  return { areas, omitted: regions.size - live.length };
}
