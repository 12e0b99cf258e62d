import type { Fingerprinter } from "../fingerprint.js";
import type { CacheStore } from "../host.js";
import type { Basis } from "../project/basis.js";
import { stillHold, type Dependency } from "./scope.js";

/** Where a result is kept, and a fingerprint of all that it came from but the basis. */
export interface CacheKey {
  /** A new result replaces the old one in its slot, so the cache does not grow with edits. */
  readonly slot: string;
  readonly inputs: string;
}

export interface Found<Result> {
  readonly result: Result;
  readonly dependencies: readonly Dependency[];
}

interface Entry {
  readonly inputs: string;
  readonly dependencies: readonly Dependency[];
  readonly result: unknown;
}

/** Results that survive JSON, kept in memory and, if the host has one, in its store. */
export class Cache {
  private readonly entries = new Map<string, Entry>();

  /** `version` identifies the compiler and its library. */
  constructor(
    private readonly version: string,
    private readonly store: CacheStore | undefined,
    readonly digest: Fingerprinter,
  ) {}

  key(slot: readonly string[], inputs: readonly string[]): CacheKey {
    return { slot: this.digest(slot), inputs: this.digest([this.version, ...slot, ...inputs]) };
  }

  /** The result for these inputs, if all that it looked up in the basis is still the same. */
  find<Result>(key: CacheKey, basis: Basis): Found<Result> | undefined {
    const entry = this.entries.get(key.slot) ?? this.load(key);
    if (entry?.inputs !== key.inputs || !stillHold(entry.dependencies, basis)) return undefined;
    return { result: entry.result as Result, dependencies: entry.dependencies };
  }

  keep(key: CacheKey, dependencies: readonly Dependency[], result: unknown): void {
    const entry: Entry = { inputs: key.inputs, dependencies, result };
    this.entries.set(key.slot, entry);
    if (!this.store) return;
    const body = JSON.stringify(entry);
    this.store.write(key.slot, `${key.inputs} ${this.digest([body])}\n${body}`);
  }

  /** A stored text starts with its inputs and a checksum, so a stale or torn one is passed over. */
  private load({ slot, inputs }: CacheKey): Entry | undefined {
    const text = this.store?.read(slot);
    if (!text?.startsWith(inputs)) return undefined;
    const body = text.slice(text.indexOf("\n") + 1);
    if (!text.startsWith(`${inputs} ${this.digest([body])}\n`)) return undefined;
    const entry = JSON.parse(body) as Entry;
    this.entries.set(slot, entry);
    return entry;
  }
}
