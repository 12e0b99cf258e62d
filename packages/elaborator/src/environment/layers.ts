/**
 * Lets `open` share a large table instead of copying it, so that a chain of structures, each of
 * which opens the last, costs n log n and not n².
 */
import { itemAt } from "../lists.js";

/** A smaller table is quicker to copy. */
const smallestShared = 64;
/** More would slow every lookup. Only a structure that opens several long chains has so many. */
const mostLayers = 24;

/** A map made of others, of which later ones hide earlier ones. It writes only to the last. */
export class LayeredMap<Value> extends Map<string, Value> {
  constructor(readonly layers: Map<string, Value>[] = []) {
    super();
  }

  override get(key: string): Value | undefined {
    for (let index = this.layers.length - 1; index >= 0; index--) {
      const value = itemAt(this.layers, index).get(key);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  override has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  override set(key: string, value: Value): this {
    itemAt(this.layers, this.layers.length - 1).set(key, value);
    return this;
  }

  override delete(key: string): boolean {
    const whole = merge(this.layers.splice(0));
    this.layers.push(whole);
    return whole.delete(key);
  }

  override clear(): void {
    this.layers.splice(0, Infinity, new Map());
  }

  override get size(): number {
    return merge(this.layers).size;
  }

  override keys(): MapIterator<string> {
    return merge(this.layers).keys();
  }

  override values(): MapIterator<Value> {
    return merge(this.layers).values();
  }

  override entries(): MapIterator<[string, Value]> {
    return merge(this.layers).entries();
  }

  override [Symbol.iterator](): MapIterator<[string, Value]> {
    return this.entries();
  }

  override forEach(visit: (value: Value, key: string, map: Map<string, Value>) => void): void {
    for (const [key, value] of this) visit(value, key, this);
  }
}

export function layersOf<Value>(map: ReadonlyMap<string, Value>): readonly Map<string, Value>[] {
  return map instanceof LayeredMap ? map.layers : [map as Map<string, Value>];
}

/** `target` with the entries of `source`, which must not change again. It may be a new map. */
export function overlay<Value>(
  target: Map<string, Value>,
  source: ReadonlyMap<string, Value>,
): Map<string, Value> {
  if (!(source instanceof LayeredMap) && source.size < smallestShared) {
    for (const [key, value] of source) target.set(key, value);
    return target;
  }
  const layers = compact([...layersOf(target), ...layersOf(source)]);
  return layers.length > mostLayers ? merge(layers) : new LayeredMap([...layers, new Map()]);
}

/** Merges neighbours of like size, as a binary counter carries, so an entry moves log n times. */
function compact<Value>(layers: readonly Map<string, Value>[]): Map<string, Value>[] {
  const kept: Map<string, Value>[] = [];
  for (let layer of layers.filter(({ size }) => size > 0)) {
    for (let below = kept.at(-1); below && areAlike(below.size, layer.size); below = kept.at(-1)) {
      layer = merge([below, layer]);
      kept.pop();
    }
    kept.push(layer);
  }
  return kept;
}

function areAlike(left: number, right: number): boolean {
  return Math.max(left, right) < Math.max(2 * Math.min(left, right), smallestShared);
}

function merge<Value>(layers: readonly Map<string, Value>[]): Map<string, Value> {
  const whole = new Map<string, Value>();
  for (const layer of layers) for (const [key, value] of layer) whole.set(key, value);
  return whole;
}
