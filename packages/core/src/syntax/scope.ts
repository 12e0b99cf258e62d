import type { Variable } from "./constructors.js";

/** The entries of one {@link Block}, by name, and the scope that lies outside them. */
interface Index<Meaning> {
  readonly latest: Map<Variable, Scope<Meaning>>;
  readonly outer: Scope<Meaning>;
}

/**
 * An immutable map from variables to their meanings, which is also its own newest entry. A lookup
 * takes time in proportion to the lexical depth, however long the lists of bindings are.
 */
export class Scope<Meaning> {
  /** Results for the nodes whose newest free variable is this entry: see {@link anchor}. */
  private results: Map<object, unknown> | undefined = undefined;

  private constructor(
    readonly variable: Variable | undefined,
    readonly meaning: Meaning,
    private readonly parent: Scope<Meaning> | undefined,
    private readonly depth: number,
    private readonly index: Index<Meaning> | undefined,
    private readonly shadowed: Scope<Meaning> | undefined,
  ) {}

  static empty<Meaning>(): Scope<Meaning> {
    return new Scope(undefined, undefined as Meaning, undefined, 0, undefined, undefined);
  }

  bind(variable: Variable, meaning: Meaning): Scope<Meaning> {
    return new Scope(variable, meaning, this, this.depth + 1, undefined, undefined);
  }

  /** For {@link Block}: this scope must be the newest that `index` holds, or its outer one. */
  bindIndexed(variable: Variable, meaning: Meaning, index: Index<Meaning>): Scope<Meaning> {
    const shadowed = index.latest.get(variable);
    const entry = new Scope(variable, meaning, this, this.depth + 1, index, shadowed);
    index.latest.set(variable, entry);
    return entry;
  }

  get size(): number {
    return this.depth;
  }

  /** The entries, oldest first, that this scope adds to `outer`. */
  entries(outer?: Scope<Meaning>): Scope<Meaning>[] {
    const entries: Scope<Meaning>[] = [];
    for (let entry = this as Scope<Meaning>; entry.depth > (outer?.depth ?? 0);) {
      entries.push(entry);
      entry = entry.parent as Scope<Meaning>;
    }
    return entries.reverse();
  }

  /** Whether this entry's variable is bound by an older entry too. */
  hidesAnother(): boolean {
    return this.variable !== undefined && this.parent?.find(this.variable) !== undefined;
  }

  /** The entry that binds `variable`. */
  find(variable: Variable): Scope<Meaning> | undefined {
    return Scope.search(this, variable);
  }

  lookup(variable: Variable): Meaning | undefined {
    return Scope.search(this, variable)?.meaning;
  }

  /**
   * The newest entry that binds one of `variables`. It fixes the meaning of them all, so whatever
   * depends on them alone may be remembered there, and found again from any scope inside it.
   */
  anchor(variables: readonly Variable[]): Scope<Meaning> | undefined {
    let newest: Scope<Meaning> | undefined;
    for (const variable of variables) {
      const entry = Scope.search(this, variable);
      if (entry !== undefined && (newest === undefined || entry.depth > newest.depth)) {
        newest = entry;
      }
    }
    return newest;
  }

  /** What {@link remember} stored for `node`. A kind of node has one kind of result. */
  recall<Result>(node: object): Result | undefined {
    return this.results?.get(node) as Result | undefined;
  }

  remember<Result>(node: object, result: Result): Result {
    (this.results ??= new Map()).set(node, result);
    return result;
  }

  private static search<Meaning>(
    start: Scope<Meaning>,
    variable: Variable,
  ): Scope<Meaning> | undefined {
    let scope: Scope<Meaning> | undefined = start;
    while (scope !== undefined) {
      if (scope.index === undefined) {
        if (scope.variable === variable) return scope;
        scope = scope.parent;
        continue;
      }
      let entry: Scope<Meaning> | undefined = scope.index.latest.get(variable);
      while (entry !== undefined && entry.depth > scope.depth) entry = entry.shadowed;
      if (entry !== undefined) return entry;
      scope = scope.index.outer;
    }
    return undefined;
  }
}

/** So few entries are searched faster than a table is made. */
const unindexedEntries = 3;

/** Extends a scope by a flat list of bindings. The scopes that it passes through stay valid. */
export class Block<Meaning> {
  private count = 0;
  private index: Index<Meaning> | undefined = undefined;

  constructor(public scope: Scope<Meaning>) {}

  define(variable: Variable, meaning: Meaning): void {
    this.count += 1;
    if (this.count <= unindexedEntries) {
      this.scope = this.scope.bind(variable, meaning);
    } else {
      this.index ??= { latest: new Map(), outer: this.scope };
      this.scope = this.scope.bindIndexed(variable, meaning, this.index);
    }
  }
}
