/**
 * Loads one chunk. An item that it reaches is its own, and then it offers the item's variables to
 * other chunks; or is small and has no state, and then it is copied; or else it is taken.
 */
import { Loader, type Catalogue, type LoadedItem } from "../link/loader.js";
import { constant, primitive } from "../untyped/build.js";
import { boundVariables } from "../untyped/traverse.js";
import type { Atom, Binding } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { copyLimits, type Copies } from "./copies.js";

/** A chunk's share of the program. */
export interface Share {
  /** Whether this is the chunk that runs the item. */
  owns(item: LoadedItem): boolean;
  /** Whether another chunk may take what has this key. */
  isWanted(key: string): boolean;
}

/** A top-level variable, by its unit, its item, and its position among those of the item. */
export type Place = readonly [unit: number, item: number, position: number];

export function keyOf(place: Place): string {
  return place.join(".");
}

/** Absent if the key stands for something else. */
export function placeOf(key: string): Place | undefined {
  const [, unit, item, position] = /^(\d+)\.(\d+)\.(\d+)$/.exec(key) ?? [];
  return unit === undefined ? undefined : [Number(unit), Number(item), Number(position)];
}

export class ChunkLoader extends Loader {
  /** The code names each by its position here, and so stays the same when an item moves. */
  readonly keys: string[] = [];
  readonly offered = new Set<Atom>();
  /** For each copy, how many functions lead to it from the chunk's own code, with itself. */
  private readonly distances = new Map<LoadedItem | undefined, number>();
  private copied = 0;

  constructor(
    catalogue: Catalogue,
    private readonly copies: Copies,
    protected readonly share: Share,
  ) {
    super(catalogue);
  }

  take(key: string, variable: Variable, out: Binding[]): Variable {
    out.push({ tag: "Let", variable, value: primitive("chunk_take", [this.position(key)]) });
    return variable;
  }

  offer(key: string, value: Atom, out: Binding[]): void {
    this.offered.add(value);
    const offering = primitive("chunk_offer", [this.position(key), value]);
    out.push({ tag: "Let", variable: new Variable(), value: offering });
  }

  override reads(item: LoadedItem): boolean {
    if (this.share.owns(item)) return true;
    const copyable = this.copies.examine(item);
    if (!copyable) return false;
    const distance = (this.distances.get(this.reading) ?? 0) + Number(copyable.isCode);
    if (distance > copyLimits.distance || this.copied > copyLimits.total) return false;
    this.distances.set(item, distance);
    this.copied += copyable.size;
    return true;
  }

  override bindingsOf(item: LoadedItem): readonly Binding[] {
    const { unit, index, variables, bindings } = item;
    const out = [...(bindings ?? [])];
    const key = (position: number): string => keyOf([unit, index, position]);
    if (!bindings) {
      variables.forEach((variable, position) => this.take(key(position), variable, out));
    } else if (!this.distances.has(item)) {
      // The first comes last, so that it tells whether an interrupted phrase offered them all.
      for (const [position, variable] of [
        ...bindings.flatMap(boundVariables).entries(),
      ].reverse()) {
        if (this.share.isWanted(key(position))) this.offer(key(position), variable, out);
      }
    }
    return out;
  }

  private position(key: string): Atom {
    return constant(this.keys.push(key) - 1);
  }
}
