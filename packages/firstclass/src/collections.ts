/** Labelled parts, in a meaningful order. */
export type Fields<Part> = ReadonlyMap<string, Part>;

export function mapFields<From, To>(
  fields: Fields<From>,
  change: (part: From, label: string) => To,
): Fields<To> {
  return new Map([...fields].map(([label, part]) => [label, change(part, label)]));
}

export function haveSameLabels(left: Fields<unknown>, right: Fields<unknown>): boolean {
  return left.size === right.size && [...left.keys()].every((label) => right.has(label));
}

/** Nested scopes of names, the innermost first. */
export type Chain<Entry> =
  { readonly entries: Fields<Entry>; readonly outer: Chain<Entry> } | undefined;

export function bind<Entry>(outer: Chain<Entry>, name: string, entry: Entry): Chain<Entry> {
  return { entries: new Map([[name, entry]]), outer };
}

export function find<Entry>(chain: Chain<Entry>, name: string): Entry | undefined {
  for (let scope = chain; scope !== undefined; scope = scope.outer) {
    const entry = scope.entries.get(name);
    if (entry !== undefined) return entry;
  }
  return undefined;
}

/** Pairs the items of two lists that are equally long. */
export function zip<Left, Right>(left: readonly Left[], right: readonly Right[]): [Left, Right][] {
  return left.map((item, index) => [item, right[index] as Right]);
}
