/** What stands above the editor: the symbols, switches and actions of a calculus. */
import {
  defaultStepLimit,
  switchText,
  type Action,
  type Calculus,
  type Switch,
} from "@knotml/source";
import type { Editor } from "../editor/editor.js";
import { button, html, prose } from "../page/dom.js";
import { notify } from "../page/notice.js";

const stepLimits = [10_000, defaultStepLimit, 10 * defaultStepLimit];

export class Toolbar {
  readonly element: HTMLElement;
  private readonly limit = html("select", {});
  private readonly selects = new Map<Switch, HTMLSelectElement>();

  constructor(
    private readonly calculus: Calculus,
    private readonly editor: Editor,
    onNewLimit: () => void,
  ) {
    const { name, description, switches = [], actions = [] } = calculus.definition;
    for (const value of stepLimits) {
      this.limit.append(html("option", { value }, value.toLocaleString("en")));
    }
    this.limit.value = String(defaultStepLimit);
    this.limit.addEventListener("change", onNewLimit);
    const about = html(
      "details",
      {},
      html("summary", {}, html("b", {}, name), " ", prose(description)),
      html("p", {}, "A phrase ends with a semicolon. Each symbol may be typed in ASCII:"),
      html("div", { class: "symbols" }, ...this.drawSymbols()),
    );
    const settings = html(
      "div",
      { class: "settings" },
      ...switches.map((each) => this.drawSwitch(each)),
      ...(calculus.hasMachine ? [html("label", {}, "Step limit", this.limit)] : []),
      ...actions.map((each) => this.drawAction(each)),
    );
    this.element = html("div", {}, about, settings);
  }

  get stepLimit(): number {
    return Number(this.limit.value);
  }

  /** Shows the value that the start of `text` gives each switch. */
  showSwitches(text: string): void {
    for (const [setting, select] of this.selects) {
      select.value = this.findSetting(setting, text)?.value ?? setting.values[0];
    }
  }

  private get text(): string {
    return this.editor.view.state.doc.toString();
  }

  private drawSymbols(): HTMLElement[] {
    const { symbols } = this.calculus.definition.notation.definition;
    return Object.entries(symbols).map(([symbol, [ascii]]) => {
      const caption = html("span", {}, symbol, " ", html("small", {}, ascii));
      return button(caption, () => this.editor.insert(symbol));
    });
  }

  /** A switch is set by a phrase, so that a link or a draft keeps it. */
  private drawSwitch(setting: Switch): HTMLElement {
    const select = html("select", {}, ...setting.values.map((value) => html("option", {}, value)));
    select.addEventListener("change", () => {
      const phrase = switchText(setting, select.value);
      const old = this.findSetting(setting, this.text);
      this.editor.replace(old?.from ?? 0, old?.to ?? 0, old ? phrase : `${phrase}\n`);
    });
    this.selects.set(setting, select);
    return html("label", { title: setting.description }, setting.name, select);
  }

  /** The last phrase that sets a switch, among the settings with which a text starts. */
  private findSetting(
    setting: Switch,
    text: string,
  ): { value: string; from: number; to: number } | undefined {
    const { switches = [] } = this.calculus.definition;
    const choices = switches.flatMap((owner) =>
      owner.values.map((value) => ({ owner, value, phrase: switchText(owner, value) })),
    );
    const blanks = /(?:\s|\(\*[^]*?\*\))*/y;
    let found;
    for (;;) {
      const from = blanks.lastIndex + (blanks.exec(text)?.[0].length ?? 0);
      const choice = choices.find(({ phrase }) => text.startsWith(phrase, from));
      if (choice === undefined) return found;
      blanks.lastIndex = from + choice.phrase.length;
      if (choice.owner === setting) found = { value: choice.value, from, to: blanks.lastIndex };
    }
  }

  private drawAction(action: Action): HTMLElement {
    const act = (): void => {
      const changed = action.apply(this.text);
      if (changed === undefined)
        notify("plain", `“${action.label}” does not apply to this program.`);
      else this.editor.replace(0, this.text.length, changed);
    };
    return button(action.label, act, { title: action.description });
  }
}
