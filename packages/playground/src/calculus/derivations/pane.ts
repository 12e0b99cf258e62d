import {
  derivationToLatex,
  foldDerivations,
  latexDocument,
  nodesOf,
  type Derivation,
} from "@knotml/source";
import { button, copyToClipboard, html, placeholder } from "../../page/dom.js";
import { drawContexts } from "./judgment.js";
import { drawOutline } from "./outline.js";
import { drawTree, openToFit, widthOf } from "./tree.js";

type Style = "Tree" | "Outline" | "LaTeX";

const characterWidth = 7.9;
const levelsOpen = 3;
const zoomStep = 1.25;
/** A tree may shrink to this, so that more of it is open at first. */
const comfortableZoom = 0.8;
const [leastZoom, leastReadableZoom, greatestZoom] = [0.1, 0.7, 2];

/** The derivations of one phrase: as a paper sets them, as an outline, or as LaTeX. */
export class DerivationPane {
  private readonly styles = (["Tree", "Outline", "LaTeX"] as const).map((style) =>
    button(style, () => {
      this.chosen = style;
      this.draw();
    }),
  );
  private readonly zoomControls = html(
    "span",
    { class: "group" },
    button("−", () => this.zoomTo(this.zoom / zoomStep), { "aria-label": "Zoom out" }),
    button("+", () => this.zoomTo(this.zoom * zoomStep), { "aria-label": "Zoom in" }),
    button("Fit", () => this.fit(leastZoom)),
  );
  private readonly unfolder = button("Unfold all", () => {
    this.isUnfolded = !this.isUnfolded;
    this.draw();
  });
  private readonly showsMinor = html("input", { type: "checkbox" });
  private readonly minorControl = html("label", {}, this.showsMinor, "Well-formedness");
  private readonly body = html("div", { class: "scroller derivations", tabindex: "0" });
  readonly element = html(
    "div",
    { class: "column" },
    html(
      "div",
      { class: "controls wrapping" },
      html("span", { class: "group" }, ...this.styles),
      this.zoomControls,
      this.unfolder,
      this.minorControl,
    ),
    this.body,
  );
  private derivations: readonly Derivation[] = [];
  private chosen: Style | undefined;
  private isUnfolded = false;
  private zoom = 1;

  constructor() {
    this.showsMinor.addEventListener("change", () => this.draw());
  }

  show(derivations: readonly Derivation[]): void {
    this.derivations = derivations;
    this.isUnfolded = false;
    this.draw();
  }

  /** How many characters fit across the pane. */
  private get room(): number {
    return (this.body.clientWidth - 40) / characterWidth;
  }

  private draw(): void {
    const minor = !this.showsMinor.checked;
    const roots = foldDerivations(this.derivations, { minor });
    const fits = (root: Derivation): boolean =>
      widthOf(root, openToFit(root, 0)) * leastReadableZoom <= this.room;
    const style = this.chosen ?? (roots.every(fits) ? "Tree" : "Outline");
    this.showControls(style);
    if (roots.length === 0)
      this.body.replaceChildren(placeholder("This phrase has no derivation."));
    else if (style === "LaTeX") this.body.replaceChildren(drawLatex(roots));
    else this.body.replaceChildren(...roots.flatMap((root) => this.drawRoot(root, style)));
    this.body.scrollTo(0, 0);
    if (style === "Tree") this.fit(leastReadableZoom);
    else this.reveal(this.body.querySelector(".culprit"));
  }

  private showControls(style: Style): void {
    for (const each of this.styles) {
      each.setAttribute("aria-pressed", String(each.textContent === style));
    }
    this.zoomControls.hidden = style !== "Tree";
    this.unfolder.hidden = style === "LaTeX";
    this.unfolder.textContent = this.isUnfolded ? "Fold" : "Unfold all";
    const nodes = this.derivations.flatMap((root) => [...nodesOf(root)]);
    this.minorControl.hidden = !nodes.some(({ minor }) => minor);
  }

  private drawRoot(root: Derivation, style: Style): HTMLElement[] {
    if (style === "Outline") {
      const levels = this.isUnfolded ? Infinity : root.failed ? 0 : levelsOpen;
      return [drawOutline(root, levels), ...drawContexts(root)];
    }
    const open = this.isUnfolded
      ? new Set(nodesOf(root))
      : openToFit(root, this.room / comfortableZoom);
    return [drawTree(root, open), ...drawContexts(root)];
  }

  private get trees(): HTMLElement[] {
    return [...this.body.querySelectorAll<HTMLElement>(":scope > .inference")];
  }

  /** Shrinks the trees to the width of the pane, but not below `least`. */
  private fit(least: number): void {
    this.zoomTo(1);
    const widest = Math.max(...this.trees.map((tree) => tree.offsetWidth));
    this.zoomTo(Math.max(least, Math.min(1, (this.body.clientWidth - 36) / widest)));
  }

  private zoomTo(zoom: number): void {
    this.zoom = Math.max(leastZoom, Math.min(zoom, greatestZoom));
    for (const tree of this.trees) tree.style.zoom = String(this.zoom);
    const failing = this.trees.find((tree) => tree.querySelector(":scope > .error"));
    this.reveal((failing ?? this.trees[0])?.querySelector(":scope > .judgment"));
  }

  /** Scrolls the pane, and not the page, so that an element's text is in view. */
  private reveal(element: Element | null | undefined): void {
    if (!element) return;
    const [box, frame] = [element.getBoundingClientRect(), this.body.getBoundingClientRect()];
    const across = (box.left + box.right - frame.left - frame.right) / 2;
    const below = Math.min(box.bottom - frame.bottom + 24, box.top - frame.top - 8);
    this.body.scrollBy(across, Math.max(below, Math.min(0, box.top - frame.top - 8)));
  }
}

function drawLatex(derivations: readonly Derivation[]): HTMLElement {
  const latex = latexDocument(derivations.map((root) => derivationToLatex(root)).join("\n"));
  const copy = button("Copy", async () => {
    copy.textContent = (await copyToClipboard(latex)) ? "Copied" : "Select the text to copy it";
  });
  return html("div", {}, copy, html("pre", {}, latex));
}
