import type { Form, Help } from "@knotml/source";
import { button, html, prose } from "../page/dom.js";

/** Each form of a calculus, with a phrase that `tryOut` is to run. */
export function helpPane(help: Help, tryOut: (example: string) => void): HTMLElement {
  const drawForm = ([syntax, meaning, example]: Form): HTMLElement =>
    html(
      "li",
      {},
      html("div", {}, html("code", { class: "syntax" }, syntax), prose(meaning)),
      html("code", { class: "example" }, example),
      button("Try", () => tryOut(example), { "aria-label": `Try: ${example}` }),
    );
  const sections = help.sections.flatMap(({ title, forms }) => [
    html("h2", {}, title),
    html("ul", {}, ...forms.map(drawForm)),
  ]);
  const introduction = `From ${help.source}. Try adds a phrase to the end of the program.`;
  const attributes = { class: "scroller forms", tabindex: "0" };
  return html("div", attributes, html("p", { class: "placeholder" }, introduction), ...sections);
}
