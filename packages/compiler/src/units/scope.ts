/** What a unit sees of a basis, and the record of what it looked at. */
import type { Scope } from "@knotml/elaborator";
import type { EntryOf, Space } from "@knotml/elaborator/internal";
import type { Basis, Origin } from "../project/basis.js";

/** A name that a unit looked up, with a stamp of what it found: `""` for nothing. */
export type Dependency = readonly [space: Space, name: string, stamp: string];

function stampOf(origin: Origin | undefined): string {
  return origin ? `${origin.unit.fingerprint}.${origin.index}` : "";
}

/** Whether every lookup would find the same again. */
export function stillHold(dependencies: readonly Dependency[], basis: Basis): boolean {
  return dependencies.every(([space, name, stamp]) => stampOf(basis.lookup(space, name)) === stamp);
}

export function scopeOf(basis: Basis, onLookup?: (space: Space, name: string) => void): Scope {
  return {
    lookup<S extends Space>(space: S, name: string): EntryOf<S> | undefined {
      onLookup?.(space, name);
      const origin: Origin | undefined = basis.lookup<Space>(space, name);
      return origin?.unit.root(origin.index) as EntryOf<S> | undefined;
    },
    names: (space) => basis.names(space),
  };
}

export class LookupLog {
  readonly scope: Scope;
  private readonly names = new Map<Space, Set<string>>();

  constructor(private readonly basis: Basis) {
    this.scope = scopeOf(basis, (space, name) => {
      const names = this.names.get(space);
      if (names) names.add(name);
      else this.names.set(space, new Set([name]));
    });
  }

  /** The lookups since the last call. The basis must not have changed in between. */
  take(): Dependency[] {
    const dependencies = [...this.names].flatMap(([space, names]) =>
      [...names].map((name): Dependency => [space, name, stampOf(this.basis.lookup(space, name))]),
    );
    this.names.clear();
    return dependencies;
  }
}
