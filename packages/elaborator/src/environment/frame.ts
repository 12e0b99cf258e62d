import type { Diagnostic } from "@knotml/source";
import type { Name } from "@knotml/syntax";
import type { Entries, Space, Spaces, Structure } from "../types/modules.js";
import { entriesOf } from "./instances.js";

/** What a unit sees of the units before it. The host may load entries only when they are asked for. */
export interface Scope {
  lookup<S extends Space>(space: S, name: string): Entries[S] | undefined;
  names(space: Space): Iterable<string>;
  /** Why a name that is declared was not found, if that is so. */
  explain?(space: Space, use: Name): Diagnostic | undefined;
  /** Set if something that could not be found was opened, so that any name might be bound. */
  readonly broken?: boolean;
}

/** A scope over environments, of which later ones hide earlier ones. */
export function scopeOf(...environments: readonly Structure[]): Scope {
  return {
    lookup: (space, name) =>
      environments
        .map((each) => entriesOf(each, space))
        .findLast((entries) => entries.has(name))
        ?.get(name),
    names: (space) => environments.flatMap((each) => [...entriesOf(each, space).keys()]),
  };
}

type Bindings = Partial<Spaces> & { readonly broken?: boolean };

/** One level of lexical scope. Declarations add to `bindings` as they are checked, in order. */
export class Frame implements Scope {
  constructor(
    private readonly bindings: Bindings,
    private readonly parent: Frame | undefined,
    private readonly outermost: Scope,
  ) {}

  inner(bindings: Bindings): Frame {
    return new Frame(bindings, this, this.outermost);
  }

  lookup<S extends Space>(space: S, name: string): Entries[S] | undefined {
    let found = this.own(space, name);
    for (let frame = this.parent; frame && !found; frame = frame.parent)
      found = frame.own(space, name);
    return found ?? this.outermost.lookup(space, name);
  }

  private own<S extends Space>(space: S, name: string): Entries[S] | undefined {
    return (this.bindings[space] as Map<string, Entries[S]> | undefined)?.get(name);
  }

  names(space: Space): string[] {
    return [...this.localNames(space), ...this.outermost.names(space)];
  }

  /** Those that this unit binds. */
  localNames(space: Space): string[] {
    return [...(this.bindings[space]?.keys() ?? []), ...(this.parent?.localNames(space) ?? [])];
  }

  explain(space: Space, use: Name): Diagnostic | undefined {
    return this.outermost.explain?.(space, use);
  }

  get broken(): boolean {
    return this.bindings.broken === true || ((this.parent ?? this.outermost).broken ?? false);
  }
}
