import { button, html } from "./dom.js";

export interface Pane {
  readonly title: string;
  readonly element: HTMLElement;
}

/** Panes behind tabs, with the keys of the WAI-ARIA tabs pattern. */
export class Tabs {
  selected = "";
  private readonly tabs = new Map<string, HTMLButtonElement>();
  private readonly list = html("div", { role: "tablist", "aria-label": "Panes" });
  private readonly panel = html("div", { role: "tabpanel", id: "panel" });
  readonly element = html("div", { class: "column" }, this.list, this.panel);

  /** `onChoose` is called when the user picks a tab. `header` stands above every pane. */
  constructor(
    private readonly panes: readonly Pane[],
    private readonly onChoose: () => void,
    header?: HTMLElement,
  ) {
    if (header) this.list.after(header);
    for (const { title } of panes) {
      const attributes = { role: "tab", "aria-controls": "panel" };
      const tab = button(title, () => this.choose(title), attributes);
      this.tabs.set(title, tab);
      this.list.append(tab);
    }
    this.list.addEventListener("keydown", (event) => this.move(event));
    this.select(undefined);
  }

  /** Shows the pane of that title, or else the first. */
  select(wanted: string | undefined): void {
    const pane = this.panes.find(({ title }) => title === wanted) ?? this.panes[0];
    if (!pane || pane.title === this.selected) return;
    this.selected = pane.title;
    for (const [title, tab] of this.tabs) {
      tab.setAttribute("aria-selected", String(title === pane.title));
      tab.tabIndex = title === pane.title ? 0 : -1;
    }
    this.panel.setAttribute("aria-label", pane.title);
    this.panel.replaceChildren(pane.element);
  }

  /** Puts a dot on a tab whose pane is worth a look, or takes it off. */
  mark(title: string, isMarked: boolean): void {
    this.tabs.get(title)?.classList.toggle("marked", isMarked);
  }

  private choose(title: string): void {
    this.select(title);
    this.tabs.get(title)?.focus();
    this.onChoose();
  }

  private move(event: KeyboardEvent): void {
    const titles = [...this.tabs.keys()];
    const index = titles.indexOf(this.selected);
    const targets = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 };
    if (!Object.hasOwn(targets, event.key)) return;
    event.preventDefault();
    const target = targets[event.key as keyof typeof targets];
    this.choose(titles.at(target % titles.length) ?? this.selected);
  }
}
