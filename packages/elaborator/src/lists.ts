/** The item at a place that is known to exist. */
export function itemAt<Item>(items: readonly Item[], index: number): Item {
  const item = items[index];
  if (item === undefined) throw new Error(`no item at index ${index}`);
  return item;
}

/** Pairs the items of two lists of one length. */
export function zip<Left, Right>(left: readonly Left[], right: readonly Right[]): [Left, Right][] {
  return left.map((item, index) => [item, itemAt(right, index)]);
}

/** Maps a list, and gives the same list back if no item changed. */
export function mapShared<Item>(
  items: readonly Item[],
  change: (item: Item) => Item,
): readonly Item[] {
  let changed: Item[] | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = items[index] as Item;
    const result = change(item);
    if (result !== item) (changed ??= items.slice())[index] = result;
  }
  return changed ?? items;
}

export function mapValues<Key, Value, Result>(
  map: ReadonlyMap<Key, Value>,
  change: (value: Value, key: Key) => Result,
): Map<Key, Result> {
  const result = new Map<Key, Result>();
  for (const [key, value] of map) result.set(key, change(value, key));
  return result;
}

interface Cache<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** Looks a key up, and computes its value the first time. */
export function remember<Key, Value>(cache: Cache<Key, Value>, key: Key, make: () => Value): Value {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make()));
  return value;
}
