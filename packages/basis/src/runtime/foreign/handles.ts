/** Values that one side holds for the other, without looking inside. */
import type { Tag } from "../core/exceptions.js";
import { describeFound, refuse, type Place } from "./places.js";

/** A value of an abstract type. The tag stands for the type, and has its name. */
export class Handle {
  readonly #tag: Tag;
  readonly #item: unknown;

  constructor(tag: Tag, item: unknown) {
    this.#tag = tag;
    this.#item = item;
  }

  get [Symbol.toStringTag](): string {
    return this.#tag.name;
  }

  static open(value: unknown, place: Place, tag: Tag): unknown {
    const isHandle = typeof value === "object" && value !== null && #tag in value;
    if (isHandle && value.#tag === tag) return value.#item;
    const other = isHandle && value.#tag.name === tag.name ? "another " : "";
    const found = isHandle ? `a handle of ${other}${value.#tag.name}` : describeFound(value);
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
