/** A node of a 16-way trie. Those at the lowest level hold the cells. */
type Trie = readonly unknown[];

const width = 16;

/**
 * An immutable store for abstract machines: locations are 0, 1, 2… and are never reused. Every
 * operation takes logarithmic time and leaves the old store as it was, so a stepper can go back.
 * A cell never holds `undefined`.
 */
export class Store<Cell> {
  private constructor(
    private readonly root: Trie,
    /** How many locations lie under each child of the root. */
    private readonly stride: number,
    /** The location that {@link allocate} will use. */
    readonly nextLocation: number,
    /** How many cells are in use. */
    readonly size: number,
  ) {}

  static empty<Cell>(): Store<Cell> {
    return new Store<Cell>([], 1, 0, 0);
  }

  /** The contents of a location, or `undefined` if it was freed or never allocated. */
  get(location: number): Cell | undefined {
    if (location < 0 || location >= this.nextLocation) return undefined;
    let node: unknown = this.root;
    for (let stride = this.stride; stride >= 1; stride /= width) {
      node = (node as Trie | undefined)?.[Math.floor(location / stride) % width];
    }
    return node as Cell | undefined;
  }

  /** The store with `cell` at {@link nextLocation}. */
  allocate(cell: Cell): Store<Cell> {
    const full = this.nextLocation === this.stride * width;
    const stride = full ? this.stride * width : this.stride;
    const root = update(full ? [this.root] : this.root, stride, this.nextLocation, cell);
    return new Store(root, stride, this.nextLocation + 1, this.size + 1);
  }

  /** The store with `cell` at `location`, which must be in use. */
  set(location: number, cell: Cell): Store<Cell> {
    return this.replace(location, cell, this.size);
  }

  /** The store without `location`, which must be in use. */
  free(location: number): Store<Cell> {
    return this.replace(location, undefined, this.size - 1);
  }

  /** The locations in use, in order, with their contents. */
  entries(): Generator<[number, Cell]> {
    return entriesUnder<Cell>(this.root, this.stride, 0);
  }

  private replace(location: number, cell: Cell | undefined, size: number): Store<Cell> {
    if (this.get(location) === undefined) throw new Error(`location ${location} is not in use`);
    const root = update(this.root, this.stride, location, cell);
    return new Store(root, this.stride, this.nextLocation, size);
  }
}

/** Drops a subtree once it is empty, so that freed cells take no memory. */
function update(node: Trie, stride: number, location: number, cell: unknown): Trie {
  const index = Math.floor(location / stride) % width;
  const copy = node.slice();
  if (stride === 1) {
    copy[index] = cell;
  } else {
    const child = update((node[index] as Trie | undefined) ?? [], stride / width, location, cell);
    copy[index] = child.some((item) => item !== undefined) ? child : undefined;
  }
  return copy;
}

function* entriesUnder<Cell>(node: Trie, stride: number, base: number): Generator<[number, Cell]> {
  for (const [index, child] of node.entries()) {
    if (child === undefined) continue;
    if (stride === 1) yield [base + index, child as Cell];
    else yield* entriesUnder<Cell>(child as Trie, stride / width, base + index * stride);
  }
}
