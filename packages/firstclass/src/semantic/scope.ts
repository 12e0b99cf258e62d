/**
 * Where a type variable is bound. Lookup checks definitions out of order, so scopes form a tree,
 * and not the stack of Figure 7.5.
 */
export interface Scope {
  readonly outer?: Scope;
  readonly depth: number;
}

export const outermost: Scope = { depth: 0 };

export function scopeInside(outer: Scope): Scope {
  return { outer, depth: outer.depth + 1 };
}

/** The innermost scope that contains both. */
export function commonScope(first: Scope, second: Scope): Scope {
  let [left, right] = [first, second];
  while (left !== right) {
    if (left.depth < right.depth) [left, right] = [right, left];
    left = left.outer ?? right;
  }
  return left;
}

export function isWithin(inner: Scope, outer: Scope): boolean {
  return commonScope(inner, outer) === outer;
}
