/** Up to this many labels are searched one by one. */
const fewLabels = 8;

/** The labels of a record, a sum or a signature, in order, with lookup in constant time. */
export class Labels {
  private indices: Map<string, number> | undefined = undefined;

  constructor(readonly names: readonly string[]) {}

  static of(items: readonly { readonly label: string }[]): Labels {
    return new Labels(items.map((item) => item.label));
  }

  /** The position of `label`, or -1. */
  indexOf(label: string): number {
    if (this.names.length <= fewLabels) return this.names.indexOf(label);
    this.indices ??= new Map(this.names.map((name, index) => [name, index]));
    return this.indices.get(label) ?? -1;
  }

  /** A label that stands twice, if there is one. */
  duplicate(): string | undefined {
    return this.names.find((name, index) => this.indexOf(name) !== index);
  }

  /** Whether `other` has the same labels in the same order. */
  equals(other: Labels): boolean {
    if (this === other) return true;
    if (this.names.length !== other.names.length) return false;
    return this.names.every((name, index) => name === other.names[index]);
  }
}

/** Labelled items, each computed when it is first needed: using one field of many costs one. */
export class Fields<Item> {
  private readonly items: (Item | undefined)[] = [];

  constructor(
    readonly labels: Labels,
    private readonly compute: (index: number) => Item,
  ) {}

  static of<Item>(labels: Labels, items: readonly Item[]): Fields<Item> {
    return new Fields(labels, (index) => items[index] as Item);
  }

  at(index: number): Item {
    return (this.items[index] ??= this.compute(index));
  }

  find(label: string): Item | undefined {
    const index = this.labels.indexOf(label);
    return index < 0 ? undefined : this.at(index);
  }

  /** Transforms each item, lazily. */
  map<Result>(transform: (item: Item, label: string) => Result): Fields<Result> {
    const { labels } = this;
    return new Fields(labels, (index) => transform(this.at(index), labels.names[index] as string));
  }

  /** All the items, in order. */
  entries(): [string, Item][] {
    return this.labels.names.map((label, index) => [label, this.at(index)]);
  }
}

/** Remembers a function's results by the identity of its argument. */
export function memoise<Argument extends object, Result>(
  compute: (argument: Argument) => Result,
): (argument: Argument) => Result {
  let results: Map<Argument, Result> | undefined;
  return (argument) => {
    let result = results?.get(argument);
    if (result === undefined) (results ??= new Map()).set(argument, (result = compute(argument)));
    return result;
  };
}
