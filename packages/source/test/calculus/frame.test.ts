/** What a calculus may leave out or add: a machine, switches, drawings, hints, contexts. */
import * as toolkit from "@knotml/source";
import { defineCalculus, Notation, Recorder, Session, transcript } from "@knotml/source";
import type { CalculusDefinition, Switch, SwitchPhrase } from "@knotml/source";
import { expect, test } from "vitest";

const mood: Switch = { name: "mood", description: "How to answer", values: ["calm", "loud"] };
type Phrase = SwitchPhrase | { tag: "Word"; word: string; span?: toolkit.Span };

const definition: CalculusDefinition<Phrase, string, { answer: string; mood: string }> = {
  name: "echo",
  description: "Repeats a word",
  notation: new Notation({ keywords: [], punctuation: [], symbols: {} }),
  initialEnvironment: "calm",
  switches: [mood],
  parsePhrase: (cursor) =>
    toolkit.parseSwitch(cursor, [mood]) ?? { tag: "Word", word: cursor.expectName() },
  parseFile: ({ text }) => (text.startsWith("%") ? [{ tag: "Word", word: "foreign" }] : undefined),
  printPhrase: (phrase) => (phrase.tag === "Switch" ? toolkit.printSwitch(phrase) : phrase.word),
  check: (phrase, mood) =>
    phrase.tag === "Switch"
      ? { answer: "ok", mood: phrase.value }
      : { answer: mood === "loud" ? phrase.word.toUpperCase() : phrase.word, mood },
  printChecked: ({ answer }) => answer,
  extend: (_, { mood }) => mood,
  phraseViews: [
    toolkit.drawingView("graph", "The word and its mood", ({ answer, mood }) => ({
      tag: "Graph",
      nodes: [answer, mood].map((id) => ({ id, label: id })),
      edges: [{ from: answer, to: mood, label: "is" }],
    })),
  ],
  help: {
    source: "",
    sections: [],
    slips: [{ words: ["val"], hint: "Just say it.", example: "val x" }],
  },
};
const echo = defineCalculus(definition);

test("a calculus may have no machine, but not a part of one", () => {
  expect([echo.hasMachine, transcript(echo, "hello", { trace: true })]).toEqual([false, "hello\n"]);
  expect(() => defineCalculus({ ...definition, start: () => undefined })).toThrow(
    "a machine needs",
  );
});

test("a switch holds until the next, and takes only its own values", () => {
  expect(transcript(echo, `a; ${toolkit.switchText(mood, "loud")} b`)).toBe("a\nok\nB\n");
  expect(transcript(echo, "switch mood odd")).toContain("expected `calm` or `loud`");
});

test("a file may be in another syntax", () => {
  expect(transcript(echo, "% not a phrase")).toBe("foreign\n");
});

test("a drawing is data for a page, and words for a terminal", () => {
  const [report] = new Session(echo).run("hello", { views: ["graph"] });
  expect(report?.views[0]?.drawing?.tag).toBe("Graph");
  expect(report?.views[0]?.text).toMatchInlineSnapshot(`
    "hello → calm (is)
    calm"
  `);
});

test("a slip gets its hint, and another mistake does not", () => {
  const helpFor = (text: string) => [...new Session(echo).run(text)][0]?.diagnostic?.help;
  expect([helpFor("val x"), helpFor("a b")]).toEqual(["Just say it.", undefined]);
});

/** A tree in which each level binds a variable, and has a minor premise. */
function tower(height: number, recorder = new Recorder(), entries: string[] = []) {
  const context = () => entries;
  recorder.open(`level ${height}`, "Step", { context });
  recorder.leaf("fine", "Formed", { context, minor: true });
  if (height > 0)
    tower(height - 1, recorder, [...entries, `variable${height} : some → long → type`]);
  recorder.close();
  return recorder.finish()[0]!;
}

test("a long context is named once, and folding counts what it hides", () => {
  expect(toolkit.derivationToText(tower(3))).toMatchInlineSnapshot(`
    "⊢ level 3   [Step]
    ├─ ⊢ fine   [Formed]
    └─ variable3 : some → long → type ⊢ level 2   [Step]
       ├─ variable3 : some → long → type ⊢ fine   [Formed]
       └─ Γ1, variable2 : some → long → type ⊢ level 1   [Step]
          ├─ Γ1, variable2 : some → long → type ⊢ fine   [Formed]
          └─ Γ2, variable1 : some → long → type ⊢ level 0   [Step]
             └─ Γ2, variable1 : some → long → type ⊢ fine   [Formed]
    where Γ1 = variable3 : some → long → type
          Γ2 = Γ1, variable2 : some → long → type"
  `);
  expect(toolkit.derivationToText(toolkit.foldDerivation(tower(3), { minor: true, depth: 1 })))
    .toMatchInlineSnapshot(`
    "⊢ level 3   [Step]
    └─ variable3 : some → long → type ⊢ level 2   [Step]   (… 1 not shown)"
  `);
});

test("LaTeX is ASCII, and a tall tree is cut into parts that are each defined once", () => {
  const latex = toolkit.latexDocument(toolkit.derivationToLatex(tower(30)));
  expect(latex).toMatch(/^\\documentclass[\n -~]*\\end\{document\}\n$/);
  const named = (pattern: RegExp) => [...latex.matchAll(pattern)].map(([, index]) => index);
  const defined = named(/\\mathcal\{D\}_\{(\d+)\} =/g);
  expect(defined.length).toBeGreaterThan(3);
  expect(named(/\\mathcal\{D\}_\{(\d+)\}(?! =)/g)).toEqual(defined);
  expect(latex.match(/\\inferrule/g)).toHaveLength(62);
});
