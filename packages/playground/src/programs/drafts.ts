/** The user's own programs, each under a key of its own in the browser's storage. */
import type { Entry } from "./catalogue.js";
import { isKnownLanguage } from "./languages.js";
import { toProgram, type Program } from "./program.js";

const prefix = "knot.v1.";
const draftPrefix = "draft/";

type Area = "localStorage" | "sessionStorage";

/** Storage may be forbidden or full; even naming it can throw. */
export function recall(key: string, area: Area = "localStorage"): string | undefined {
  try {
    return window[area].getItem(prefix + key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Stores `value`, or removes the key. Says whether that worked. */
export function remember(key: string, value?: string, area: Area = "localStorage"): boolean {
  try {
    if (value === undefined) window[area].removeItem(prefix + key);
    else window[area].setItem(prefix + key, value);
    return true;
  } catch {
    return false;
  }
}

function storedKeys(): string[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(prefix));
    return keys.map((key) => key.slice(prefix.length));
  } catch {
    return [];
  }
}

function readDraft(id: string): Entry | undefined {
  try {
    const data = JSON.parse(recall(id) ?? "") as { title?: unknown };
    const program = toProgram(data);
    if (!program || !isKnownLanguage(program.language)) return undefined;
    return { id, title: String(data.title), program };
  } catch {
    return undefined;
  }
}

export function isDraft({ id }: Entry): boolean {
  return id.startsWith(draftPrefix);
}

export class Drafts {
  /** Those that storage has refused. They last as long as the page. */
  private readonly unsaved = new Map<string, Entry>();

  get allSaved(): boolean {
    return this.unsaved.size === 0;
  }

  /** Newest first. */
  list(): Entry[] {
    const ids = new Set([...storedKeys(), ...this.unsaved.keys()]);
    const newestFirst = [...ids].sort().reverse();
    return newestFirst.flatMap((id) => this.find(id) ?? []);
  }

  find(id: string): Entry | undefined {
    return id.startsWith(draftPrefix) ? (this.unsaved.get(id) ?? readDraft(id)) : undefined;
  }

  /**
   * Keeps an edit of `entry`. It goes into a new draft unless `entry` is a draft that is stored as
   * this page last saw it, so no example, link or other tab's work is ever overwritten.
   */
  edit(entry: Entry, program: Program): Entry {
    const stored = this.find(entry.id)?.program;
    const isOurs = stored?.text === entry.program.text && stored.input === entry.program.input;
    const draft = isOurs ? { ...entry, program } : this.create(entry.title, program);
    this.save(draft);
    return draft;
  }

  save(draft: Entry): void {
    const saved = remember(draft.id, JSON.stringify({ title: draft.title, ...draft.program }));
    if (saved) this.unsaved.delete(draft.id);
    else this.unsaved.set(draft.id, draft);
  }

  delete({ id }: Entry): void {
    this.unsaved.delete(id);
    remember(id, undefined);
  }

  private create(origin: string, program: Program): Entry {
    const stem = origin.replace(/^\d+\. |^New | \(draft \d+\)$/g, "");
    const taken = new Set(this.list().map(({ title }) => title));
    let number = 1;
    while (taken.has(`${stem} (draft ${number})`)) number += 1;
    const id = `${draftPrefix}${Date.now()}-${Math.random().toString(36).slice(2, 8)}`;
    return { id, title: `${stem} (draft ${number})`, program };
  }
}
