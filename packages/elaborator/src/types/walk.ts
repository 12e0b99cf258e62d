import { STEPS_BEFORE_MEMO } from "./limits.js";
import { resolve } from "./substitute.js";
import type { Type } from "./type.js";

/**
 * Visits the nodes of a type from left to right, in time linear in the size of its graph.
 * An abbreviation's expansion comes before its arguments.
 */
export function walkType(root: Type, visit: (type: Type) => void): void {
  let steps = 0;
  let seen: Set<Type> | undefined;
  const walk = (original: Type): void => {
    const type = resolve(original);
    if (++steps >= STEPS_BEFORE_MEMO) {
      if ((seen ??= new Set()).has(type)) return;
      seen.add(type);
    }
    visit(type);
    forEachChild(type, walk);
  };
  walk(root);
}

export function forEachChild(type: Type, visit: (child: Type) => void): void {
  switch (type.tag) {
    case "Error":
      return;
    case "Meta":
      if (type.fields) for (const field of type.fields.values()) visit(field);
      return;
    case "Alias":
      visit(type.expansion);
      for (const argument of type.args) visit(argument);
      return;
    case "Apply":
      for (const argument of type.args) visit(argument);
      return;
    case "Record":
      for (const field of type.fields) visit(field.type);
      return;
    case "Arrow":
      visit(type.param);
      return visit(type.result);
    case "Lambda":
      return visit(type.body);
  }
}

export function someNode(root: Type, test: (type: Type) => boolean): boolean {
  let found = false;
  walkType(root, (type) => {
    found ||= test(type);
  });
  return found;
}
