/** An immutable sequence. The class tells it from an array, which is equal only to itself. */
export class Vector<Item = unknown> {
  constructor(readonly items: Item[]) {}
}

/** No record has a property of this name. */
export interface Ref<Content = unknown> {
  contents: Content;
}

export function ref_new<Content>(contents: Content): Ref<Content> {
  return { contents };
}

export function ref_get<Content>(ref: Ref<Content>): Content {
  return ref.contents;
}

export function ref_set<Content>(ref: Ref<Content>, contents: Content): void {
  ref.contents = contents;
}

export interface ListCell<Item> {
  readonly head: Item;
  readonly tail: ListCell<Item> | null;
}

/** Builds a long list literal. */
export function listOfItems<Item>(items: readonly Item[]): ListCell<Item> | null {
  return items.reduceRight<ListCell<Item> | null>((tail, head) => ({ head, tail }), null);
}
