/**
 * A weak set of the terms that were found to be values. V8's own `WeakSet` all but stops at two
 * million members, which a long run reaches. So this one gives each member a private field, which
 * nothing else can see, and which a copy does not inherit.
 */

/** Its constructor returns the object that it is given, so a subclass adds its fields to that. */
const Adopting = function (member: object): object {
  return member;
} as unknown as new (member: object) => object;

class Known extends Adopting {
  readonly #known = true;

  static has(term: object): boolean {
    return #known in term && term.#known;
  }
}

export const knownValues = {
  has: (term: object): boolean => Known.has(term),
  add(term: object): void {
    if (!Known.has(term) && Object.isExtensible(term)) new Known(term);
  },
};
