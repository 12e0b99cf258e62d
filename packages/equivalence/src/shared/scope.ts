import { earlierEntries, freshName, NameMap, type Doc } from "@knotml/source";

interface Declaration<Entry> {
  readonly name: string;
  readonly entry: Entry;
  readonly older: Declaration<Entry> | undefined;
}

type Describe<Entry> = (name: string, entry: Entry) => Doc;

/** A context Γ: immutable, and in order, so that a derivation can show it. */
export class Scope<Entry> {
  private constructor(
    private readonly describe: Describe<Entry>,
    private readonly entries: NameMap<Entry>,
    private readonly newest: Declaration<Entry> | undefined,
    private readonly size: number,
    /** How many entries come from earlier phrases. */
    private readonly earlier: number,
  ) {}

  static empty<Entry>(describe: Describe<Entry>): Scope<Entry> {
    return new Scope(describe, NameMap.of<Entry>(), undefined, 0, 0);
  }

  get(name: string): Entry | undefined {
    return this.entries.get(name);
  }

  add(name: string, entry: Entry): Scope<Entry> {
    const newest = { name, entry, older: this.newest };
    const entries = this.entries.set(name, entry);
    return new Scope(this.describe, entries, newest, this.size + 1, this.earlier);
  }

  /** Adds what a phrase defines. */
  declare(name: string, entry: Entry): Scope<Entry> {
    const { describe, entries, newest, size } = this.add(name, entry);
    return new Scope(describe, entries, newest, size, size);
  }

  /** A name like `base` that is not in use. After two primes it takes a number. */
  fresh(base: string): string {
    const isTaken = (name: string): boolean => this.entries.has(name);
    const short = [base, `${base}'`, `${base}''`].find((name) => !isTaken(name));
    return short ?? freshName(`${base}${this.size}`, isTaken);
  }

  /** The entries, oldest first, with `Γ` for those of earlier phrases if they are many. */
  show(): Doc[] {
    const newest = (count: number): Doc[] => {
      const shown: Doc[] = [];
      for (let next = this.newest; next && shown.length < count; next = next.older) {
        shown.push(this.describe(next.name, next.entry));
      }
      return shown.reverse();
    };
    const earlier = earlierEntries(this.earlier, () => newest(this.size).slice(0, this.earlier));
    return [...earlier, ...newest(this.size - this.earlier)];
  }
}
