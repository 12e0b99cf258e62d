import { emptyEnvironment, type Environment } from "@knotml/elaborator";
import type { Space } from "@knotml/elaborator/internal";
import type { Fixities, Fixity } from "@knotml/syntax";

export const spaces: readonly Space[] = ["types", "values", "structures", "functors", "signatures"];

/** The entries that one unit exports, by number. */
export interface Interface {
  readonly id: string;
  readonly fingerprint: string;
  root(index: number): unknown;
}

/** Where the meaning of a name is to be found. Nothing is loaded until someone asks for it. */
export interface Origin {
  readonly unit: Interface;
  readonly index: number;
}

interface Meanings extends Record<Space, Origin> {
  readonly fixities: Fixity;
  readonly bases: Basis;
}

export type BasisSpace = keyof Meanings;
type Tables = { readonly [S in BasisSpace]: Map<string, Meanings[S]> };

const allSpaces: readonly BasisSpace[] = [...spaces, "fixities", "bases"];

/** What a stretch of an ML Basis file declares. It sees its `parent`, but does not export it. */
export class Basis {
  private readonly tables: Tables = {
    types: new Map(),
    values: new Map(),
    structures: new Map(),
    functors: new Map(),
    signatures: new Map(),
    fixities: new Map(),
    bases: new Map(),
  };

  /** Set if some declaration is lost to an error, so that any name might have been bound. */
  incomplete = false;

  constructor(private readonly parent?: Basis) {}

  /** The bindings made here. */
  own<S extends BasisSpace>(space: S): Map<string, Meanings[S]> {
    return this.tables[space];
  }

  lookup<S extends BasisSpace>(space: S, name: string): Meanings[S] | undefined {
    return this.own(space).get(name) ?? this.parent?.lookup(space, name);
  }

  names(space: BasisSpace): string[] {
    return [...(this.parent?.names(space) ?? []), ...this.own(space).keys()];
  }

  /** Loads the bindings made here. */
  environment(): Environment {
    const environment = emptyEnvironment();
    for (const space of spaces) {
      const entries: Map<string, unknown> = environment[space];
      for (const [name, { unit, index }] of this.own(space)) entries.set(name, unit.root(index));
    }
    return environment;
  }

  fixities(): Fixities {
    const own = this.own("fixities");
    return this.parent ? new Map([...this.parent.fixities(), ...own]) : own;
  }

  seesIncomplete(): boolean {
    return this.incomplete || (this.parent?.seesIncomplete() ?? false);
  }

  /** Adds the bindings that `other` made. */
  include(other: Basis): void {
    for (const space of allSpaces) {
      const table = this.own(space);
      other.own(space).forEach((meaning, name) => table.set(name, meaning));
    }
    this.incomplete ||= other.incomplete;
  }
}
