/** The sets that flow analysis unifies. */
import type { Lambda, Layout } from "../untyped/tree.js";
import type { Key } from "./keys.js";

/** A set of values that may meet in one variable. */
export class Values {
  /** The set that this one was merged into. */
  parent: Values | undefined = undefined;
  /** What their fields, contents, parameters and results may be. */
  parts: Map<Key, Values> | undefined = undefined;
  lambdas: Lambda[] | undefined = undefined;
  shape: Shape | undefined = undefined;
  /** Whether the run time is given one of them to call. */
  isExternal = false;
  /** Whether code that is out of sight shares them. The set is then its own every part. */
  isOutside = false;
}

export function outsideValues(): Values {
  const values = new Values();
  values.shape = "mixed";
  values.isExternal = values.isOutside = true;
  return values;
}

/**
 * What `=` may meet, unit aside: things that are equal only if identical, records with these
 * labels, values of this datatype, or more than one of those.
 */
export type Shape = "scalar" | readonly string[] | Layout | "mixed";

function joinShapes(left: Shape | undefined, right: Shape | undefined): Shape | undefined {
  if (left === undefined || right === undefined || left === right) return left ?? right;
  if (typeof left === "string" || typeof right === "string") return "mixed";
  const isSame =
    left.length === right.length && left.every((label, index) => label === right[index]);
  return isSame ? left : "mixed";
}

export function find(values: Values): Values {
  let root = values;
  while (root.parent) root = root.parent;
  for (let next = values; next.parent && next.parent !== root;) {
    const { parent } = next;
    next.parent = root;
    next = parent;
  }
  return root;
}

function weigh({ parts, lambdas, isOutside }: Values): number {
  return isOutside ? Infinity : (parts?.size ?? 0) + (lambdas?.length ?? 0);
}

/** Pairs that are still to be unified. It is empty between calls. */
const waiting: Values[] = [];

export function unify(first: Values | undefined, second: Values | undefined): void {
  for (; first && second; first = waiting.pop(), second = waiting.pop()) {
    const left = find(first);
    const right = find(second);
    if (left === right) continue;
    if (weigh(left) >= weigh(right)) absorb(left, right);
    else absorb(right, left);
  }
}

/** Adds to `waiting` the pairs of parts that must be unified in turn. */
function absorb(large: Values, small: Values): void {
  small.parent = large;
  large.shape = joinShapes(large.shape, small.shape);
  large.isExternal ||= small.isExternal;
  small.lambdas?.forEach((lambda) => (large.lambdas ??= []).push(lambda));
  small.parts?.forEach((inner, key) => {
    const other = large.isOutside ? large : large.parts?.get(key);
    if (other) waiting.push(inner, other);
    else (large.parts ??= new Map()).set(key, inner);
  });
  small.parts = small.lambdas = undefined;
}

export function part(values: Values, key: Key): Values {
  const root = find(values);
  if (root.isOutside) return root;
  const parts = (root.parts ??= new Map<Key, Values>());
  let found = parts.get(key);
  if (!found) parts.set(key, (found = new Values()));
  return found;
}

export function shaped(values: Values, shape: Shape): Values {
  const root = find(values);
  root.shape = joinShapes(root.shape, shape);
  return values;
}
