/** What the drawings of diagnostics share. */
import type { Label, Span } from "@knotml/source";
import { button, html, prose } from "../page/dom.js";

/** Selects a stretch of the source in the editor. */
export type Reveal = (span: Span) => void;

/** The names that a diagnostic's text puts in backquotes. */
export function quotedNames(text: string): string[] {
  return text.split("`").filter((_, index) => index % 2 === 1);
}

export function shorten(name: string): string {
  return name.length > 24 ? `${name.slice(0, 11)}…${name.slice(-12)}` : name;
}

/** A numbered list, in which each label leads to its place. */
export function listOfLabels(labels: readonly Label[], reveal: Reveal): HTMLElement {
  const items = labels.map(({ span, text }) => {
    const caption = prose(text.replace(/^\(\d+\) /, ""));
    const link = button(caption, () => reveal(span), { class: "link" });
    return html("li", {}, link);
  });
  return html("ol", {}, ...items);
}
