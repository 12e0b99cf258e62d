/** Derivations for LaTeX's `mathpartir`, cut into parts that fit a page. */
import { contextsUsed, type Derivation } from "./derivation.js";
import { toLabel, toMath, wrap } from "./latex-math.js";

/** The room on the page of {@link latexDocument}, in characters and in lines. */
const page = { width: 96, height: 36 };
/** How many rules may stand above one another in one part. */
const mostLevels = 7;
/** A longer judgment wraps, to leave room for the names of the rules below it. */
const widestLine = 70;
/** The room between two premises, in characters. */
const gap = 5;

/** Some LaTeX, with an estimate of its size. */
interface Piece {
  readonly latex: string;
  readonly width: number;
  readonly height: number;
  readonly levels: number;
  /** Whether a rule stands below another premise, where it would seem to follow from that. */
  readonly isTangled?: boolean;
}

function conclusionOf(node: Derivation): Piece {
  const lines = wrap(node.judgment, widestLine);
  const math = lines.map(toMath);
  // An array would need `\\`, which mathpartir takes for its own.
  const rows = math.map((line, index) => `\\hbox{\\strut$${index > 0 ? "\\quad " : ""}${line}$}`);
  const whole = lines.length === 1 ? math.join("") : `\\vbox{${rows.join("\n")}}`;
  const isCulprit = node.failed && !node.premises.some((premise) => premise.failed);
  const width = Math.max(...lines.map((line) => line.length)) + (lines.length > 1 ? 2 : 0);
  return {
    latex: `{${isCulprit ? `\\boxed{${whole}}` : whole}}`,
    width,
    height: lines.length,
    levels: 0,
  };
}

/** Fills rows with premises, from left to right. */
function inRows(premises: readonly Piece[], room: number): Piece[][] {
  const rows: Piece[][] = [];
  let used = Infinity;
  for (const premise of premises) {
    used += gap + premise.width;
    if (used > room) {
      rows.push([]);
      used = premise.width;
    }
    rows.at(-1)?.push(premise);
  }
  return rows;
}

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);
const most = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.max(a, b), 0);

function inference(rule: string, premises: readonly Piece[], conclusion: Piece): Piece {
  const rows = inRows(premises, page.width - rule.length - 2);
  const above = rows
    .map((row) => row.map(({ latex }) => latex).join(" \\\\\n"))
    .join(" \\\\\\\\\n");
  const label = rule === "" ? "" : `[right={${toLabel(rule)}}]`;
  const widths = rows.map((row) => sum(row.map(({ width }) => width + gap)) - gap);
  const heights = rows.map((row) => most(row.map(({ height }) => height)));
  return {
    latex: `\\inferrule*${label}\n{${above || " "}}\n${conclusion.latex}`,
    width: most([conclusion.width, ...widths]) + rule.length + 2,
    height: sum(heights) + conclusion.height + 0.5,
    levels: most(premises.map(({ levels }) => levels)) + 1,
    isTangled: rows.slice(1).some((row) => row.some(({ levels }) => levels > 0)),
  };
}

const fitsPage = ({ width, height, levels, isTangled }: Piece): boolean =>
  !isTangled && width <= page.width && height <= page.height && levels <= mostLevels;

/** Sets a tree from its leaves down. A premise for which there is no room becomes a named part. */
class Cutter {
  readonly parts: Piece[] = [];

  set(node: Derivation): Piece {
    const conclusion = conclusionOf(node);
    let premises = node.premises.map((premise) => this.set(premise));
    if (node.omitted > 0) premises.push({ latex: "\\cdots", width: 3, height: 1, levels: 0 });
    if (node.rule === "" && premises.length === 0) return conclusion;
    const area = ({ width, height }: Piece): number => width * height;
    for (const largest of premises.toSorted((left, right) => area(right) - area(left))) {
      if (fitsPage(inference(node.rule, premises, conclusion))) break;
      premises = premises.map((premise) => (premise === largest ? this.cut(premise) : premise));
    }
    return inference(node.rule, premises, conclusion);
  }

  /** The name holds the part's place in `parts`, until {@link numberParts} puts them in order. */
  private cut(piece: Piece): Piece {
    const latex = `\\mathcal{D}_{#${this.parts.push(piece) - 1}}`;
    return { latex, width: 4, height: 1, levels: 0 };
  }
}

/** The root and its parts, numbered in the order in which a reader meets them. */
function numberParts(root: Piece, parts: readonly Piece[]): string[] {
  const ordered = [root];
  const texts: string[] = [];
  for (const { latex } of ordered) {
    const name = texts.length === 0 ? "" : `\\mathcal{D}_{${texts.length}} = `;
    const numbered = latex.replace(
      /_\{#(\d+)\}/g,
      (_, index: string) => `_{${ordered.push(parts[Number(index)] as Piece) - 1}}`,
    );
    texts.push(name + numbered);
  }
  return texts;
}

/** Lines of text, each a paragraph of mathematics, so that a page may end between any two. */
export function textToLatex(text: string): string {
  const lines = text.split("\n").flatMap((line) => wrap(line, page.width - 10));
  return lines.map((line) => `\\noindent\\mbox{$${toMath(line) || "\\ "}$}\\par`).join("\n");
}

/**
 * A derivation as `mathpar` environments, for the packages mathpartir, amsmath, amssymb and
 * stmaryrd. A large tree is cut into parts named D₁, D₂…. The premise that failed, if any, is boxed.
 */
export function derivationToLatex(derivation: Derivation): string {
  const cutter = new Cutter();
  const parts = numberParts(cutter.set(derivation), cutter.parts);
  const contexts = contextsUsed(derivation).map(({ name, entries }) =>
    textToLatex(`${name} = ${entries.join(", ")}`),
  );
  const displays = parts.map((part) => `\\begin{mathpar}\n${part}\n\\end{mathpar}`);
  return [displays.join("\n\\bigskip\n"), ...contexts].join("\n");
}

/** What stands before and after the body of a document, for a writer that streams it. */
export const latexFrame = {
  start: String.raw`\documentclass{article}
\usepackage[a4paper,margin=15mm]{geometry}
\usepackage{amsmath,amssymb,stmaryrd,mathpartir}
\begin{document}
\small\mbox{}
`,
  end: "\\end{document}\n",
} as const;

/** A whole document around the results of {@link derivationToLatex}, for `pdflatex`. */
export function latexDocument(body: string): string {
  return `${latexFrame.start}${body}\n${latexFrame.end}`;
}
