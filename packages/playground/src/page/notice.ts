import { button, byId, html } from "./dom.js";

/** Shows a message across the top of the page, in place of the one before. */
export function notify(mood: "plain" | "bad", message: string, ...controls: Node[]): void {
  const close = button("×", dismissNotice, { "aria-label": "Dismiss" });
  byId("notice").className = mood;
  byId("notice").replaceChildren(html("span", {}, message), ...controls, close);
}

export function dismissNotice(): void {
  byId("notice").replaceChildren();
}
