import { STEPS_BEFORE_MEMO } from "./limits.js";
import { resolve } from "./substitute.js";
import type { Meta, Type, TypeField, TypeName } from "./type.js";

/**
 * Visits the nodes of a type from left to right, in time linear in the size of its graph.
 * An abbreviation's expansion comes before its arguments. `visit` may say `false` to skip a node's parts.
 */
export function walkType(root: Type, visit: (type: Type) => boolean | void): void {
  const work = [root];
  let steps = 0;
  let seen: Set<Type> | undefined;
  for (let next = work.pop(); next; next = work.pop()) {
    const type = resolve(next);
    if (++steps >= STEPS_BEFORE_MEMO) {
      if ((seen ??= new Set()).has(type)) continue;
      seen.add(type);
    }
    if (visit(type) !== false) pushChildren(type, work);
  }
}

/** Pushes the last child first, so that they are popped in order. */
function pushChildren(type: Type, work: Type[]): void {
  switch (type.tag) {
    case "Error":
      return;
    case "Meta":
      if (type.fields) pushAll([...type.fields.values()], work);
      return;
    case "Alias":
      pushAll(type.args, work);
      work.push(type.expansion);
      return;
    case "Apply":
      return pushAll(type.args, work);
    case "Record":
      for (let index = type.fields.length - 1; index >= 0; index--)
        work.push((type.fields[index] as TypeField).type);
      return;
    case "Arrow":
      work.push(type.result, type.param);
      return;
    case "Lambda":
      work.push(type.body);
  }
}

function pushAll(types: readonly Type[], work: Type[]): void {
  for (let index = types.length - 1; index >= 0; index--) work.push(types[index] as Type);
}

export function childrenOf(type: Type): Type[] {
  const children: Type[] = [];
  pushChildren(type, children);
  return children.reverse();
}

export function someNode(root: Type, test: (type: Type) => boolean): boolean {
  let found = false;
  walkType(root, (type) => !(found ||= test(type)));
  return found;
}

/** A record with more fields than this is walked once, and then known by its names. */
const WIDE_RECORD = 16;

/** The names of each wide record that has been found to hold no unification variable. */
const namesOfWideRecords = new WeakMap<Type, readonly TypeName[]>();

/** Visits what is free in a type: its unsolved variables, and its names. Some may come twice. */
export function walkFree(root: Type, visit: (free: Meta | TypeName) => void): void {
  walkType(root, (type) => {
    if (type.tag === "Meta") visit(type);
    else if (type.tag === "Apply") visit(type.name);
    else if (type.tag === "Record" && type.fields.length > WIDE_RECORD) {
      const names = groundNames(type);
      names?.forEach(visit);
      return !names;
    }
    return true;
  });
}

function groundNames(record: Type): readonly TypeName[] | undefined {
  const known = namesOfWideRecords.get(record);
  if (known?.every((name) => !name.definition)) return known;
  const names = new Set<TypeName>();
  const hasMeta = someNode(record, (type) => {
    if (type.tag === "Apply") names.add(type.name);
    return type.tag === "Meta";
  });
  if (hasMeta) return undefined;
  namesOfWideRecords.set(record, [...names]);
  return [...names];
}
