/** The page as it is for a calculus. Phrases run as they are typed, under a step limit. */
import type { Extension } from "@codemirror/state";
import { formatReport, type Calculus } from "@knotml/source";
import { calculusLanguage } from "../editor/languages.js";
import { Viewer } from "../editor/viewer.js";
import { button, html, placeholder, prose } from "../page/dom.js";
import { notify } from "../page/notice.js";
import { Tabs } from "../page/tabs.js";
import { describeFailure, type Check, type Page, type Workbench } from "../page/workbench.js";
import type { Program } from "../programs/program.js";
import { Latest } from "../workers/latest.js";
import { Service, Stopped } from "../workers/service.js";
import type { Answer, CalculusApi } from "./calculus.worker.js";
import { DerivationPane } from "./derivation-pane.js";
import { StepperPane } from "./stepper-pane.js";

const service = new Service<CalculusApi>(
  () => new Worker(new URL("./calculus.worker.ts", import.meta.url), { type: "module" }),
);

export class CalculusWorkbench implements Workbench {
  readonly tabs: Tabs;
  private readonly language: Extension;
  private readonly checks = new Latest();
  private readonly details = new Latest();
  private readonly output = html("div", { class: "scroller answers", tabindex: "0" });
  private readonly derivation = new DerivationPane();
  private readonly stepper = new StepperPane(() => this.showDetail());
  private readonly views: readonly { name: string; title: string; viewer: Viewer }[];
  /** Chooses the phrase that every pane but the output is about. */
  private readonly picker = html("select", { "aria-label": "Phrase" });
  private readonly pickerRow = html("label", { class: "controls" }, "Phrase", this.picker);
  private answered: { program: Program; answers: readonly Answer[] } | undefined;
  private phrase = 0;

  constructor(
    private readonly page: Page,
    private readonly calculus: Calculus,
  ) {
    this.language = calculusLanguage(calculus.definition.notation);
    this.views = (calculus.definition.phraseViews ?? []).map(({ name, description }) => ({
      name,
      title: name.charAt(0).toUpperCase() + name.slice(1),
      viewer: new Viewer(description, this.language),
    }));
    const panes = [
      { title: "Output", element: this.output },
      { title: "Derivation", element: this.derivation.element },
      { title: "Stepper", element: this.stepper.element },
      ...this.views.map(({ title, viewer }) => ({ title, element: viewer.element })),
    ];
    this.tabs = new Tabs(panes, () => this.showDetail(), this.pickerRow);
    this.picker.addEventListener("change", () => this.choosePhrase(this.picker.selectedIndex));
  }

  open(): { about: Node; extension: Extension } {
    const { name, description, notation } = this.calculus.definition;
    const symbols = Object.entries(notation.definition.symbols).map(([symbol, [ascii]]) => {
      const caption = html("span", {}, symbol, " ", html("small", {}, ascii));
      return button(caption, () => this.page.editor.insert(symbol));
    });
    const about = html(
      "details",
      {},
      html("summary", {}, html("b", {}, name), " ", prose(description)),
      html("p", {}, "A phrase ends with a semicolon. Each symbol may be typed in ASCII:"),
      html("div", { class: "symbols" }, ...symbols),
    );
    this.pickerRow.hidden = true;
    return { about, extension: this.language };
  }

  check(): void {
    const check: Check = async (program, isCurrent) => {
      const answers = await service.ask((api) => api.answers(program));
      if (!isCurrent()) return undefined;
      this.showAnswers(program, answers);
      return answers.flatMap(({ problem }) => problem ?? []);
    };
    this.checks.submit(() => this.page.whileChecking(check, () => service.stop()));
  }

  cursorMoved(offset: number): void {
    const answers = this.answered?.answers ?? [];
    const index = answers.findLastIndex(({ span }) => span && span.start <= offset);
    if (index >= 0) this.choosePhrase(index);
  }

  run(): void {
    this.pickerRow.hidden = true;
    this.check();
  }

  stop(): void {
    this.checks.clear();
    this.details.clear();
    this.stepper.pause();
    service.stop();
  }

  close(): void {
    this.stop();
    for (const { viewer } of this.views) viewer.destroy();
  }

  private showAnswers(program: Program, answers: readonly Answer[]): void {
    const isFirst = this.answered === undefined;
    this.answered = { program, answers };
    const sources = answers.map(({ span }) =>
      summarise(program.text.slice(span?.start, span?.end)),
    );
    const blocks = answers.map((answer, index) => this.drawAnswer(answer, sources[index] ?? ""));
    this.output.replaceChildren(...blocks);
    if (blocks.length === 0)
      this.output.append(placeholder("Write a phrase, and end it with `;`."));
    const options = sources.map((source, index) => html("option", {}, `${index + 1}. ${source}`));
    this.picker.replaceChildren(...options);
    if (isFirst) this.phrase = firstOfInterest(answers);
    else this.cursorMoved(this.page.editor.view.state.selection.main.head);
    this.phrase = Math.max(0, Math.min(this.phrase, answers.length - 1));
    this.showDetail();
  }

  private drawAnswer(answer: Answer, source: string): HTMLElement {
    const { span, problem } = answer;
    const heading = button(source, () => span && this.page.editor.reveal(span), { class: "link" });
    const block = html("div", { class: "answer" }, heading);
    const text = formatReport({ ...answer, views: [] }, { width: 64 });
    if (text) block.append(html("pre", {}, text));
    if (problem) block.append(html("p", { class: "error" }, prose(problem.message)));
    return block;
  }

  private choosePhrase(index: number): void {
    if (index === this.phrase) return;
    this.phrase = index;
    this.stepper.rewind();
    this.showDetail();
  }

  /** Only the pane that is on show is filled. */
  private showDetail(): void {
    this.picker.selectedIndex = this.phrase;
    this.pickerRow.hidden = this.tabs.selected === "Output" || this.picker.length === 0;
    const shown = this.answered?.answers[this.phrase]?.views ?? [];
    for (const { name, viewer } of this.views) {
      const text = shown.find((view) => view.name === name)?.text ?? "";
      viewer.show(text, "There is nothing to show for this phrase.");
    }
    this.details.submit(() =>
      this.page.whileBusy(() =>
        this.fetchDetail().catch((error: unknown) => {
          if (!(error instanceof Stopped)) notify("bad", describeFailure(error));
        }),
      ),
    );
  }

  private async fetchDetail(): Promise<void> {
    const { phrase, stepper } = this;
    const program = this.answered?.program;
    if (!program) return;
    if (this.tabs.selected === "Derivation") {
      this.derivation.show(await service.ask((api) => api.derivations(program, phrase)));
    } else if (this.tabs.selected === "Stepper") {
      stepper.show(await service.ask((api) => api.frame(program, phrase, stepper.step)));
    }
  }
}

function summarise(source: string): string {
  const line = source.replace(/\s+/g, " ");
  return line.length > 64 ? `${line.slice(0, 64)}…` : line || "(end of the input)";
}

/** The phrase to start on: the first with a run worth stepping through, or else the longest run. */
function firstOfInterest(answers: readonly Answer[]): number {
  const longest = answers.reduce((most, { steps }) => Math.max(most, steps), 0);
  return answers.findIndex(({ steps }) => steps >= Math.min(longest, 20));
}
