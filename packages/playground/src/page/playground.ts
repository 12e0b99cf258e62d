/** Which program is open, and where programs come from and go: the menu, storage and links. */
import { examples, firstStop, type Entry } from "../programs/catalogue.js";
import { Drafts, isDraft, recall, remember } from "../programs/drafts.js";
import { isKnownLanguage } from "../programs/languages.js";
import { readLink, writeLink } from "../programs/link.js";
import type { Program } from "../programs/program.js";
import { Desk } from "./desk.js";
import { button, byId, copyToClipboard, html } from "./dom.js";
import { Menu } from "./menu.js";
import { dismissNotice, notify } from "./notice.js";

export class Playground {
  readonly desk = new Desk((program) => this.keep(program));
  private readonly drafts = new Drafts();
  private readonly menu = new Menu(this.drafts, (entry) => this.choose(entry));
  private entry = firstStop;
  private readonly deletions: Entry[] = [];

  get hasUnsavedWork(): boolean {
    return !this.drafts.allSaved;
  }

  /** Opens the address's link, or else what this tab, or failing that any tab, had open. */
  async start(): Promise<void> {
    if (await this.followLink()) return;
    this.open(this.menu.find(recall("open", "sessionStorage") ?? recall("open")) ?? firstStop);
  }

  /** Going back from a link returns to the program that was open before it. */
  async addressChanged(): Promise<void> {
    if (location.hash === "" && this.entry.id === "link") await this.start();
    else await this.followLink();
  }

  /** Says whether it opened a program. A bad link changes nothing, and stays in the address. */
  private async followLink(): Promise<boolean> {
    if (location.hash === "") return false;
    const reading = await readLink(location.hash);
    if ("program" in reading && isKnownLanguage(reading.program.language)) {
      dismissNotice();
      this.open({ id: "link", title: "Shared program", program: reading.program });
      return true;
    }
    const problem =
      "problem" in reading
        ? reading.problem
        : "This link is in a language that needs a newer playground.";
    notify("bad", `${problem} Your own work is untouched.`);
    return false;
  }

  async share(): Promise<void> {
    const fragment = await writeLink(this.desk.program);
    if (!fragment) return notify("bad", "This program is too large for a link: the limit is 4 MB.");
    const { href } = new URL(fragment, location.href);
    const field = html("input", { id: "link", readonly: "", value: href, "aria-label": "Link" });
    const isCopied = await copyToClipboard(href);
    notify("plain", isCopied ? "Link copied." : "Copy this link:", field);
    field.focus();
    field.select();
  }

  askForTitle(): void {
    const field = html("input", {
      value: this.entry.title,
      "aria-label": "Name",
      placeholder: "Empty, to follow the text",
    });
    const close = (): void => {
      dismissNotice();
      byId("rename").focus();
    };
    const save = (): void => {
      this.settleOn(this.drafts.rename(this.entry, field.value));
      close();
    };
    field.addEventListener("keydown", (event) => {
      if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
      event.preventDefault(); // Or Enter would go on to press the button that gets the focus.
      if (event.key === "Enter") save();
      else close();
    });
    notify("plain", "Name:", field, button("Save", save));
    field.focus();
    field.select();
  }

  deleteDraft(): void {
    this.deletions.push(this.entry);
    this.drafts.delete(this.entry);
    this.choose(this.drafts.list()[0] ?? firstStop);
    this.offerUndo();
  }

  /** Each Undo brings back one draft, and offers the one that was deleted before it. */
  private offerUndo(): void {
    const deleted = new Set(this.drafts.listDeleted().map(({ id }) => id));
    const draft = this.deletions.findLast(({ id }) => deleted.has(id));
    if (!draft) return;
    const undo = button("Undo", () => {
      this.choose(this.drafts.restore(draft));
      this.offerUndo();
    });
    notify("plain", `Deleted “${draft.title}”. It is also at the end of the menu.`, undo);
    undo.focus();
  }

  private choose(entry: Entry): void {
    dismissNotice();
    leaveLink();
    this.open(entry);
  }

  private open(entry: Entry): void {
    this.settleOn(entry);
    this.desk.open(entry.program, { pane: entry.pane, runs: examples.includes(entry) });
  }

  private keep(program: Program): void {
    const draft = this.drafts.edit(this.entry, program);
    if (draft.id === this.entry.id && draft.title === this.entry.title) this.entry = draft;
    else this.settleOn(draft);
    leaveLink();
    if (document.getElementById("link")) dismissNotice();
    if (this.hasUnsavedWork) {
      notify("bad", "This browser will not store your work. Use Share to keep it as a link.");
    }
  }

  private settleOn(entry: Entry): void {
    this.entry = entry;
    this.menu.show(entry);
    byId("rename").hidden = byId("delete").hidden = !isDraft(entry);
    if (!this.menu.find(entry.id)) return;
    remember("open", entry.id);
    remember("open", entry.id, "sessionStorage");
  }
}

/** Once the page shows something other than the link's program, a reload must not go back to it. */
function leaveLink(): void {
  if (location.hash !== "") history.replaceState(null, "", location.pathname + location.search);
}
