import type { Doc } from "../text/doc.js";
import type { NamedContext } from "./derivation.js";

/** A context that takes more characters is given a name: sooner at the root, since all repeat it. */
const longestUnnamed = { atRoot: 24, above: 44 };

/** The contexts seen so far, as a trie of their entries. */
interface Prefix {
  name?: string;
  readonly longer: Map<string, Prefix>;
}

/** Writes out the contexts of one derivation, and names the long ones as a paper would. */
export class ContextNames {
  readonly named: NamedContext[] = [];
  private readonly empty: Prefix = { longer: new Map() };
  private longest = longestUnnamed.atRoot;

  /** The text before the turnstile. Above the root, the newest entry stays in view if it can. */
  write(entries: readonly string[]): string {
    if (this.longest === longestUnnamed.above && this.isTooLong(entries))
      this.name(entries.slice(0, -1));
    if (this.isTooLong(entries)) this.name(entries);
    this.longest = longestUnnamed.above;
    return this.shorten(entries).shown.join(", ");
  }

  private isTooLong(entries: readonly string[]): boolean {
    return this.shorten(entries).shown.join(", ").length > this.longest;
  }

  private name(entries: readonly string[]): void {
    const { prefix, shown } = this.shorten(entries);
    if (shown.join(", ").length <= `Γ${this.named.length}`.length) return;
    prefix.name = `Γ${this.named.length + 1}`;
    this.named.push({ name: prefix.name, entries: shown });
  }

  /** The longest prefix that has a name, and then the other entries. */
  private shorten(entries: readonly string[]): { prefix: Prefix; shown: string[] } {
    let prefix = this.empty;
    let shown: string[] = [];
    for (const entry of entries) {
      const next = prefix.longer.get(entry) ?? { longer: new Map() };
      prefix.longer.set(entry, next);
      prefix = next;
      if (prefix.name === undefined) shown.push(entry);
      else shown = [prefix.name];
    }
    return { prefix, shown };
  }
}

/** How many of the entries that earlier phrases left a derivation writes out. */
const mostEarlier = 8;

/** The start of a context: the `count` entries of earlier phrases, or `Γ` if they are many. */
export function earlierEntries(count: number, entries: () => readonly Doc[]): readonly Doc[] {
  return count > mostEarlier ? ["Γ"] : entries();
}
