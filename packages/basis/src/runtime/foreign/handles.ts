/** Values that one side holds for the other, without looking inside. */
import type { Tag } from "../core/exceptions.js";
import type { Unknown } from "./instances.js";
import { describeFound, refuse, type Place } from "./places.js";

interface Contents {
  /** Stands for the type, and has its name. */
  readonly tag: Tag;
  readonly item: unknown;
  /** What the variables of that type stand for. */
  readonly variables: Unknown[] | undefined;
}

/** A value of an abstract or a mutable type. */
export class Handle {
  readonly #contents: Contents;

  constructor(tag: Tag, item: unknown, variables?: Unknown[]) {
    this.#contents = { tag, item, variables };
  }

  get [Symbol.toStringTag](): string {
    return this.#contents.tag.name;
  }

  static contentsOf(value: unknown): Contents | undefined {
    const isHandle = typeof value === "object" && value !== null && #contents in value;
    return isHandle ? value.#contents : undefined;
  }

  static open(value: unknown, place: Place, tag: Tag): unknown {
    const held = Handle.contentsOf(value);
    if (held?.tag === tag) return held.item;
    const other = held?.tag.name === tag.name ? "another " : "";
    const found = held ? `a handle of ${other}${held.tag.name}` : describeFound(value);
    refuse(place, `expected a handle of ${tag.name}, found ${found}`);
  }
}

export function js_seal(tag: Tag, item: unknown): Handle {
  return new Handle(tag, item);
}

export function js_unseal(value: unknown, place: Place, tag: Tag): unknown {
  return Handle.open(value, place, tag);
}

/** An object at a type variable. `equal` would take a plain object for a record. */
export class Boxed {
  constructor(readonly object: object) {}
}

export const boxes = new WeakMap<object, Boxed>();

export function js_box(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  let box = boxes.get(value);
  if (!box) boxes.set(value, (box = new Boxed(value)));
  return box;
}

export function js_unbox(value: unknown): unknown {
  return value instanceof Boxed ? value.object : value;
}
