/** JavaScript's objects and arrays, and the tests of their shapes. */
import { thrownInward } from "./errors.js";
import { place_field, refuseValue, type Place } from "./places.js";
import { textOfBytes } from "../sequences/bytes.js";

type Properties = Record<string, unknown>;

export function js_undefined(): undefined {
  return undefined;
}

export function js_null(): null {
  return null;
}

export function js_global(): unknown {
  return globalThis;
}

export function js_newObject(): object {
  return {};
}

export function js_newArray(): unknown[] {
  return [];
}

export function js_get(owner: unknown, name: string): unknown {
  try {
    return (owner as Properties)[textOfBytes(name)];
  } catch (thrown) {
    throw thrownInward(thrown);
  }
}

export function js_set(owner: unknown, name: string, value: unknown): void {
  try {
    (owner as Properties)[textOfBytes(name)] = value;
  } catch (thrown) {
    throw thrownInward(thrown);
  }
}

export function js_method(owner: unknown, name: string): unknown {
  const value = js_get(owner, name);
  return typeof value === "function" ? Function.prototype.bind.call(value, owner) : value;
}

/** The empty path leads to `root`, and one that breaks off to `undefined`. */
export function followPath(root: unknown, path: string, last: typeof js_get): unknown {
  const names = path === "" ? [] : path.split(".");
  return names.reduce((owner, name, index) => {
    if (js_isNullish(owner)) return undefined;
    return index === names.length - 1 ? last(owner, name) : js_get(owner, name);
  }, root);
}

export function js_find(root: unknown, path: string): unknown {
  return followPath(root, path, js_get);
}

export function js_findMethod(root: unknown, path: string): unknown {
  return followPath(root, path, js_method);
}

export function js_item(array: unknown[], index: number): unknown {
  try {
    return array[index];
  } catch (thrown) {
    throw thrownInward(thrown);
  }
}

export function js_push(array: unknown[], item: unknown): void {
  array.push(item);
}

export const js_append = js_push;

export function js_typeOf(value: unknown): string {
  return typeof value;
}

export function js_isUndefined(value: unknown): boolean {
  return value === undefined;
}

export function js_isNullish(value: unknown): boolean {
  return value === undefined || value === null;
}

export function js_same(left: unknown, right: unknown): boolean {
  return left === right;
}

export function js_instanceOf(value: unknown, constructor: new () => unknown): boolean {
  try {
    return value instanceof constructor;
  } catch (thrown) {
    throw thrownInward(thrown);
  }
}

export function js_checkObject(value: unknown, place: Place): void {
  if (Object(value) !== value) refuseValue(value, place, "an object");
}

export function js_checkArray(value: unknown, place: Place, length: number): number {
  if (Array.isArray(value) && (length < 0 || value.length === length)) return value.length;
  refuseValue(value, place, length < 0 ? "an array" : `an array of length ${length}`);
}

export const splitTags = new Map<string, string[]>();

export function js_checkTag(value: unknown, place: Place, names: string): number {
  if (Object(value) !== value) refuseValue(value, place, "an object with a tag");
  let tags = splitTags.get(names);
  if (!tags) splitTags.set(names, (tags = names.split(" ")));
  const tag = js_get(value, "tag");
  const index = tags.indexOf(tag as string);
  if (index >= 0) return index;
  const expected = tags.map((name) => JSON.stringify(name)).join(" or ");
  refuseValue(tag, place_field(place, "tag"), expected);
}
