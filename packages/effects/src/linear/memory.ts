import { inline, Store, type MemoryPicture } from "@knotml/source";
import { printLocation, printTerm } from "./print.js";
import { mayCopy } from "./qualifiers.js";
import { heldLocations } from "./substitute.js";
import type { Allocation } from "./syntax.js";

export interface Cell {
  readonly value: Allocation;
  /** The n of `rc(n)`; otherwise 1. */
  readonly count: number;
}

type Stack = { readonly top: number; readonly rest: Stack } | undefined;

/** The store H;K of Figure 1-22. */
export interface Memory {
  readonly cells: Store<Cell>;
  /** The locations of the ordered cells. The others make up the heap. */
  readonly stack: Stack;
  /** The cells that the last step freed. */
  readonly justFreed: readonly (readonly [number, Cell])[];
}

export const emptyMemory: Memory = { cells: Store.empty(), stack: undefined, justFreed: [] };

/** S, x ↦ q w, where x is `memory.cells.nextLocation`. */
export function allocate(memory: Memory, value: Allocation): Memory {
  const top = memory.cells.nextLocation;
  const stack = value.qualifier === "ord" ? { top, rest: memory.stack } : memory.stack;
  return { ...memory, cells: memory.cells.allocate({ value, count: 1 }), stack };
}

export function update(memory: Memory, location: number, cell: Cell): Memory {
  return { ...memory, cells: memory.cells.set(location, cell) };
}

/** incr(S; X), once for each reference: a set would undercount `rc ⟨x, x⟩`. */
export function increment(memory: Memory, locations: readonly number[]): Memory {
  return locations.reduce((current, location) => {
    const cell = current.cells.get(location);
    if (cell?.value.qualifier !== "rc") return current;
    return update(current, location, { ...cell, count: cell.count + 1 });
  }, memory);
}

const knownHeld = new WeakMap<Allocation, readonly number[]>();

/** Remembered, since a shared function may be called any number of times. */
function heldBy(value: Allocation): readonly number[] {
  const held = knownHeld.get(value) ?? heldLocations(value);
  knownHeld.set(value, held);
  return held;
}

/**
 * S ∼ x, for a cell whose contents pass to the program. If other references to it remain, the
 * contents are now held twice. Undefined if the cell is gone, or is ordered and not on top.
 */
export function consume(memory: Memory, location: number): Memory | undefined {
  const cell = memory.cells.get(location);
  if (cell === undefined) return undefined;
  if (mayCopy(cell.value.qualifier)) return memory;
  if (cell.count > 1) {
    const decremented = update(memory, location, { ...cell, count: cell.count - 1 });
    return increment(decremented, heldBy(cell.value));
  }
  const isOrdered = cell.value.qualifier === "ord";
  if (isOrdered && memory.stack?.top !== location) return undefined;
  return {
    cells: memory.cells.free(location),
    stack: isOrdered ? memory.stack?.rest : memory.stack,
    justFreed: [...memory.justFreed, [location, cell]],
  };
}

/** Uses up a value that has been printed and that no variable names, with all that it holds. */
export function discard(memory: Memory, root: number): Memory {
  let current = memory;
  const pending = [root];
  for (let location = pending.pop(); location !== undefined; location = pending.pop()) {
    const cell = current.cells.get(location);
    if (cell === undefined || mayCopy(cell.value.qualifier)) continue;
    current = { ...(consume(current, location) ?? current), justFreed: [] };
    for (const held of heldLocations(cell.value)) pending.push(held);
  }
  return current;
}

/** How many cells of each area, the newest, a picture shows. */
const shownCells = 100;

/** Unrestricted cells are an area of their own, since only a collector would free them. */
export function drawMemory({ cells, justFreed }: Memory): MemoryPicture {
  const all = [...cells.entries(), ...justFreed].sort(([left], [right]) => left - right);
  const areaOf = ({ value }: Cell): string =>
    value.qualifier === "ord" ? "stack" : value.qualifier === "un" ? "unrestricted" : "heap";
  const areas = ["stack", "heap", "unrestricted"].map((label) => {
    const own = all.filter(([, cell]) => areaOf(cell) === label);
    // A cell that has just been freed is shown however old it is.
    const shown = own.filter(
      ([location], index) => index >= own.length - shownCells || cells.get(location) === undefined,
    );
    return {
      label,
      freed: false,
      omitted: own.length - shown.length,
      cells: shown.map(([location, { value, count }]) => ({
        label: printLocation(location),
        contents: inline(printTerm(value), 60).replace(/^rc /, `rc(${count}) `),
        freed: cells.get(location) === undefined,
      })),
    };
  });
  return { areas: areas.filter((area) => area.cells.length > 0) };
}
