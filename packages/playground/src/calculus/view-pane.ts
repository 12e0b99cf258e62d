import type { Extension } from "@codemirror/state";
import type { Result, ViewOutput } from "@knotml/source";
import { Viewer } from "../editor/viewer.js";
import { html } from "../page/dom.js";
import { draw } from "./drawings/drawing.js";

/** One view of a phrase: its drawing if it has one, and otherwise its text. */
export class ViewPane {
  readonly title: string;
  private readonly viewer: Viewer;
  private readonly canvas = html("div", { class: "scroller", tabindex: "0", hidden: "" });
  readonly element = html("div", { class: "column" }, this.canvas);

  constructor(
    readonly name: string,
    description: string,
    language: Extension,
  ) {
    this.title = name.charAt(0).toUpperCase() + name.slice(1);
    this.viewer = new Viewer(description, language);
    this.element.append(this.viewer.element);
  }

  show(shown: Result<ViewOutput | undefined>): void {
    const { text = "", drawing } = (shown.ok && shown.value) || {};
    this.canvas.hidden = drawing === undefined;
    this.viewer.element.hidden = drawing !== undefined;
    this.canvas.replaceChildren(...(drawing ? [draw(drawing)] : []));
    const excuse = shown.ok
      ? "There is nothing to show for this phrase."
      : shown.diagnostic.message;
    this.viewer.show(drawing ? "" : text, excuse);
  }

  destroy(): void {
    this.viewer.destroy();
  }
}
