import type { NamedContext } from "./derivation.js";

/** A context that takes more characters than this is given a name. */
const longestUnnamed = 40;

/** The contexts seen so far, as a trie of their entries. */
interface Prefix {
  name?: string;
  readonly longer: Map<string, Prefix>;
}

/** Writes out the contexts of one derivation, and names the long ones as a paper would. */
export class ContextNames {
  readonly named: NamedContext[] = [];
  private readonly empty: Prefix = { longer: new Map() };

  /** The text before the turnstile: the longest prefix that has a name, then the other entries. */
  write(entries: readonly string[]): string {
    let prefix = this.empty;
    let shown: string[] = [];
    for (const entry of entries) {
      const next = prefix.longer.get(entry) ?? { longer: new Map() };
      prefix.longer.set(entry, next);
      prefix = next;
      if (prefix.name === undefined) shown.push(entry);
      else shown = [prefix.name];
    }
    const text = shown.join(", ");
    if (text.length <= longestUnnamed) return text;
    prefix.name = `Γ${this.named.length + 1}`;
    this.named.push({ name: prefix.name, entries: shown });
    return prefix.name;
  }
}
