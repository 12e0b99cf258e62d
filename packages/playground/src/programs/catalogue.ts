/** The programs that come with the page: the tour, and the examples of each calculus's package. */
import { calculi, type Listed } from "@knotml/calculi";
import type { Program } from "./program.js";

export interface Entry {
  readonly id: string;
  readonly title: string;
  readonly program: Program;
  /** The pane that shows its point best. */
  readonly pane?: string | undefined;
  /** For a draft, the id of the example that it was made from. */
  readonly origin?: string | undefined;
}

export interface Section {
  readonly title: string;
  readonly entries: readonly Entry[];
}

const tourFiles = import.meta.glob<string>("../../tour/*.knot", {
  query: "?raw",
  import: "default",
  eager: true,
});

const exampleFiles = import.meta.glob<string>(
  ["../../../*/examples/*.*", "!../../../*/examples/*.out"],
  { query: "?raw", import: "default", eager: true },
);

const tourStops: readonly [file: string, title: string, pane?: string][] = [
  ["welcome", "Welcome"],
  ["standard-ml", "Standard ML", "Signature"],
  ["recursive-modules", "Recursive modules"],
  ["one-identity", "A type has one identity"],
  ["type-cycle", "A cycle of types", "Recursion"],
  ["early-read", "An early read", "Recursion"],
  ["functors", "Total and higher-order functors"],
  ["nested-sets", "A functor in a recursive group"],
  ["packages", "Modules as values"],
  ["affine-types", "Affine types"],
  ["javascript", "The JavaScript", "JavaScript"],
];

const tour = tourStops.map(([file, title, pane], index): Entry => {
  const text = tourFiles[`../../tour/${file}.knot`];
  if (text === undefined) throw new Error(`the tour has no file ${file}.knot`);
  const program = { language: "knot", text, input: "" };
  return { id: `tour/${file}`, title: `${index + 1}. ${title}`, program, pane };
});

function examplesOf({ name: language, help }: Listed): Entry[] {
  return Object.entries(exampleFiles).flatMap(([path, text]) => {
    const [, name = "", extension] = /([^/]+)\.(\w+)$/.exec(path) ?? [];
    if (extension !== language) return [];
    const title = `${language}: ${name.replaceAll("-", " ")}`;
    const pane = help.firstPane;
    return [{ id: `${language}/${name}`, title, program: { language, text, input: "" }, pane }];
  });
}

function blank(language: string, name = language): Entry {
  const program = { language, text: "", input: "" };
  return { id: `new/${language}`, title: `New ${name} program`, program };
}

export const catalogue: readonly Section[] = [
  { title: "Start afresh", entries: [blank("knot", "Knot"), blank("sml", "Standard ML")] },
  { title: "A tour of Knot", entries: tour },
  ...calculi.map((calculus) => ({
    title: `Calculus: ${calculus.name}`,
    entries: [...examplesOf(calculus), { ...blank(calculus.name), pane: "Help" }],
  })),
];

export const builtIn: readonly Entry[] = catalogue.flatMap(({ entries }) => entries);

/** What the previous and next buttons go through. */
export const examples: readonly Entry[] = builtIn.filter(({ program }) => program.text !== "");

export const firstStop = tour[0] as Entry;
