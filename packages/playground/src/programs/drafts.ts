/** The user's own programs, each under a key of its own in the browser's storage. */
import type { Entry } from "./catalogue.js";
import { isKnownLanguage } from "./languages.js";
import { toProgram, type Program } from "./program.js";
import { shorten, titleOf } from "./titles.js";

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

/** A deleted draft stays in storage, marked, until the user discards it. */
interface Draft extends Entry {
  readonly isDeleted?: boolean;
  /** Whether the user chose its title. If not, the title follows the text. */
  readonly isRenamed?: boolean;
}

function readDraft(id: string): Draft | undefined {
  try {
    const data = JSON.parse(recall(id) ?? "") as Record<string, unknown>;
    const program = toProgram(data);
    if (!program || !isKnownLanguage(program.language)) return undefined;
    const origin = typeof data.origin === "string" ? data.origin : undefined;
    const marks = { isDeleted: data.isDeleted === true, isRenamed: data.isRenamed === true };
    return { id, title: String(data.title), program, origin, ...marks };
  } catch {
    return undefined;
  }
}

export function isDraft({ id }: Entry): boolean {
  return id.startsWith(draftPrefix);
}

export class Drafts {
  /** Those that storage has refused. They last as long as the page. */
  private readonly unsaved = new Map<string, Draft>();

  get allSaved(): boolean {
    return this.unsaved.size === 0;
  }

  /** Newest first. */
  list(): Entry[] {
    return this.all().filter(({ isDeleted }) => !isDeleted);
  }

  listDeleted(): Entry[] {
    return this.all().filter(({ isDeleted }) => isDeleted);
  }

  /** Finds no draft that is deleted. */
  find(id: string): Entry | undefined {
    const draft = this.read(id);
    return draft?.isDeleted ? undefined : draft;
  }

  /**
   * Keeps an edit of `entry`. It goes into a new draft unless `entry` is a draft that is stored as
   * this page last saw it, so no example, link or other tab's work is ever overwritten.
   */
  edit(entry: Entry, program: Program): Entry {
    const stored = this.read(entry.id);
    const { text, input } = entry.program;
    const isOurs = stored?.program.text === text && stored.program.input === input;
    const draft = isOurs && !stored.isDeleted ? { ...stored, program } : create(entry, program);
    return this.save(this.titled(draft));
  }

  /** With an empty title, the draft takes its name from its text again. */
  rename(entry: Entry, wanted: string): Entry {
    const title = shorten(wanted);
    const stored = this.read(entry.id) ?? entry;
    const renamed = this.save(this.titled({ ...stored, title, isRenamed: title !== "" }));
    return { ...renamed, program: entry.program };
  }

  /** It marks what is stored, which another tab may have changed. */
  delete(entry: Entry): void {
    this.save({ ...(this.read(entry.id) ?? entry), isDeleted: true });
  }

  /** `entry` stands in for the draft if another tab has discarded that. */
  restore(entry: Entry): Entry {
    return this.save({ ...(this.read(entry.id) ?? entry), isDeleted: false });
  }

  /** Removes the deleted drafts for good. */
  discardDeleted(): void {
    for (const { id } of this.listDeleted()) {
      this.unsaved.delete(id);
      remember(id, undefined);
    }
  }

  private all(): Draft[] {
    const ids = new Set([...storedKeys(), ...this.unsaved.keys()]);
    const newestFirst = [...ids].sort().reverse();
    return newestFirst.flatMap((id) => this.read(id) ?? []);
  }

  private read(id: string): Draft | undefined {
    return id.startsWith(draftPrefix) ? (this.unsaved.get(id) ?? readDraft(id)) : undefined;
  }

  private save(draft: Draft): Draft {
    const { id, title, program, origin, isDeleted, isRenamed } = draft;
    const marks = { ...(isDeleted && { isDeleted }), ...(isRenamed && { isRenamed }) };
    const saved = remember(id, JSON.stringify({ title, ...program, origin, ...marks }));
    if (saved) this.unsaved.delete(id);
    else this.unsaved.set(id, draft);
    return draft;
  }

  /** Gives a draft the title of its text, with a number if another draft has that one. */
  private titled(draft: Draft): Draft {
    const stem = titleOf(draft.program);
    if (draft.isRenamed || draft.title.replace(/ \(\d+\)$/, "") === stem) return draft;
    const taken = new Set(this.all().flatMap(({ id, title }) => (id === draft.id ? [] : [title])));
    let title = stem;
    for (let number = 2; taken.has(title); number += 1) title = `${stem} (${number})`;
    return { ...draft, title };
  }
}

function create(source: Entry, program: Program): Draft {
  const id = `${draftPrefix}${Date.now()}-${Math.random().toString(36).slice(2, 8)}`;
  return { id, title: "", program, origin: isDraft(source) ? source.origin : source.id };
}
