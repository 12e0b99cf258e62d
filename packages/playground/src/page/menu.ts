import { builtIn, catalogue, examples, type Entry, type Section } from "../programs/catalogue.js";
import { isDraft, type Drafts } from "../programs/drafts.js";
import { byId, html } from "./dom.js";

const discardChoice = "discard";

/** The list of programs, with buttons for the examples before and after the open one. */
export class Menu {
  private readonly select = byId<HTMLSelectElement>("menu");
  /** The last example that was open, or that an open draft was made from. */
  private position = 0;
  private current: Entry | undefined;

  constructor(
    private readonly drafts: Drafts,
    choose: (entry: Entry) => void,
  ) {
    const offer = (entry: Entry | undefined): void => entry && choose(entry);
    const move = (by: number): void => offer(examples.at((this.position + by) % examples.length));
    this.select.addEventListener("change", () => {
      const { value } = this.select;
      const deleted = drafts.listDeleted().find(({ id }) => id === value);
      if (value === discardChoice) this.discardDeleted();
      else offer(deleted ? drafts.restore(deleted) : this.find(value));
    });
    byId("previous").addEventListener("click", () => move(-1));
    byId("next").addEventListener("click", () => move(1));
  }

  find(id: string | undefined): Entry | undefined {
    return builtIn.find((entry) => entry.id === id) ?? this.drafts.find(id ?? "");
  }

  show(current: Entry): void {
    const isFromLink = !isDraft(current) && !builtIn.includes(current);
    const own = [...(isFromLink ? [current] : []), ...this.drafts.list()];
    const sections = [{ title: "Your programs", entries: own }, ...catalogue];
    this.select.replaceChildren(...sections.filter(({ entries }) => entries.length).map(group));
    const deleted = this.drafts.listDeleted();
    if (deleted.length > 0) {
      const bin = group({ title: "Deleted: choose one to have it back", entries: deleted });
      bin.append(html("option", { value: discardChoice }, "Discard these for good…"));
      this.select.append(bin);
    }
    this.select.value = current.id;
    this.current = current;
    const position = examples.findIndex(({ id }) => id === (current.origin ?? current.id));
    if (position >= 0) this.position = position;
  }

  private discardDeleted(): void {
    const titles = this.drafts.listDeleted().map(({ title }) => title);
    if (confirm(`Discard these drafts for good?\n\n${titles.join("\n")}`))
      this.drafts.discardDeleted();
    if (this.current) this.show(this.current);
  }
}

function group({ title, entries }: Section): HTMLElement {
  const options = entries.map((entry) => html("option", { value: entry.id }, entry.title));
  return html("optgroup", { label: title }, ...options);
}
