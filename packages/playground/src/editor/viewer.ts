import { standardKeymap } from "@codemirror/commands";
import { syntaxHighlighting } from "@codemirror/language";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { html } from "../page/dom.js";

/** Code that can be read, searched and copied, however long it is. */
export class Viewer {
  private readonly remark = html("p", { class: "placeholder" });
  readonly element = html("div", { class: "viewer column" }, this.remark);
  private readonly view: EditorView;

  constructor(title: string, language: Extension) {
    const extensions = [
      language,
      syntaxHighlighting(classHighlighter),
      keymap.of([...standardKeymap, ...searchKeymap]),
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ "aria-label": title, inputmode: "none" }),
    ];
    this.view = new EditorView({ parent: this.element, extensions });
  }

  /** Replaces only what follows the common beginning, so that the reader keeps their place. */
  show(text: string, ifEmpty: string): void {
    const old = this.view.state.doc.toString();
    let from = 0;
    while (from < old.length && old[from] === text[from]) from += 1;
    this.view.dispatch({ changes: { from, to: old.length, insert: text.slice(from) } });
    this.remark.textContent = text.trim() === "" ? ifEmpty : "";
    this.element.classList.remove("stale");
  }

  /** Keeps the last text, dimmed. */
  markStale(reason: string): void {
    this.remark.textContent = reason;
    this.element.classList.add("stale");
  }

  destroy(): void {
    this.view.destroy();
  }
}
