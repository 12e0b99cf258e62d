/** The page as it is for a calculus. Phrases run as they are typed, under a step limit. */
import type { Extension } from "@codemirror/state";
import type { Listed } from "@knotml/calculi";
import { calculusLanguage } from "../editor/languages.js";
import { html } from "../page/dom.js";
import { notify } from "../page/notice.js";
import type { Problem } from "../page/problem.js";
import { Tabs } from "../page/tabs.js";
import { describeFailure, type Check, type Page, type Workbench } from "../page/workbench.js";
import { Latest } from "../workers/latest.js";
import { Service, Stopped } from "../workers/service.js";
import { drawAnswers, firstOfInterest, listPhrases } from "./answers.js";
import type { Answer, CalculusApi, Job } from "./calculus.worker.js";
import { DerivationPane } from "./derivations/pane.js";
import { helpPane } from "./help-pane.js";
import { StepperPane } from "./stepper-pane.js";
import { Toolbar } from "./toolbar.js";
import { ViewPane } from "./view-pane.js";

const service = new Service<CalculusApi>(
  () => new Worker(new URL("./calculus.worker.ts", import.meta.url), { type: "module" }),
);

export class CalculusWorkbench implements Workbench {
  readonly tabs: Tabs;
  private readonly language: Extension;
  private readonly toolbar: Toolbar;
  private readonly checks = new Latest();
  private readonly details = new Latest();
  private readonly output = html("div", { class: "scroller answers", tabindex: "0" });
  private readonly derivation = new DerivationPane();
  private readonly stepper = new StepperPane(() => this.showDetail());
  private readonly views: readonly ViewPane[];
  /** Chooses the phrase that the derivation, the stepper and the views are about. */
  private readonly picker = html("select", { "aria-label": "Phrase" });
  private readonly pickerRow = html("label", { class: "controls" }, "Phrase", this.picker);
  private answered: { job: Job; answers: readonly Answer[] } | undefined;
  private phrase = 0;

  constructor(
    private readonly page: Page,
    calculus: Listed,
  ) {
    const { notation, phraseViews = [] } = calculus.definition;
    this.language = calculusLanguage(notation);
    this.toolbar = new Toolbar(calculus, page.editor, () => this.check());
    this.views = phraseViews.map(
      (view) => new ViewPane(view.name, view.description, this.language),
    );
    const panes = [
      { title: "Output", element: this.output },
      { title: "Derivation", element: this.derivation.element },
      ...(calculus.hasMachine ? [{ title: "Stepper", element: this.stepper.element }] : []),
      ...this.views,
      { title: "Help", element: helpPane(calculus.help, (example) => this.tryOut(example)) },
    ];
    const outdated = html("p", { class: "outdated" }, "These results are for an older text.");
    this.tabs = new Tabs(panes, () => this.showDetail(), html("div", {}, outdated, this.pickerRow));
    this.picker.addEventListener("change", () => this.choosePhrase(this.picker.selectedIndex));
  }

  open(): { about: Node; extension: Extension } {
    this.pickerRow.hidden = true;
    return { about: this.toolbar.element, extension: this.language };
  }

  edited(): void {
    this.tabs.element.classList.toggle("is-outdated", this.answered !== undefined);
  }

  check(): void {
    const check: Check = async (program, isCurrent) => {
      const job = { program, stepLimit: this.toolbar.stepLimit };
      this.toolbar.showSwitches(program.text);
      const answers = await service.ask((api) => api.answers(job));
      const opening = this.answered ? undefined : await this.openingPhrase(job, answers);
      if (!isCurrent()) return undefined;
      this.showAnswers(job, answers, opening);
      return answers.flatMap(({ problem }) => problem ?? []);
    };
    this.checks.submit(() => this.page.whileChecking(check, () => service.stop()));
  }

  cursorMoved(offset: number): void {
    const answers = this.answered?.answers ?? [];
    const index = answers.findLastIndex(({ span }) => span && span.start <= offset);
    if (index >= 0) this.choosePhrase(index);
  }

  /** A rejected phrase is explained by its derivation, and a failed run by its last state. */
  explain(problem: Problem): void {
    const index = this.answered?.answers.findIndex((each) => each.problem === problem) ?? -1;
    const answer = this.answered?.answers[index];
    if (!answer || problem.code.startsWith("syntax-")) return;
    this.phrase = index;
    this.stepper.rewind(answer.steps);
    this.tabs.select(answer.type === undefined ? "Derivation" : "Stepper");
    this.showDetail();
    this.tabs.element.scrollIntoView({ block: "nearest" });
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
    for (const view of this.views) view.destroy();
  }

  private tryOut(example: string): void {
    const { text } = this.page.program;
    const ending = /^\s*$|(;|\*\))\s*$/.test(text) ? "" : ";";
    const gap = text === "" || (ending === "" && text.endsWith("\n")) ? "" : "\n";
    this.page.editor.replace(text.length, text.length, `${ending}${gap}${example}\n`);
    this.tabs.select("Output");
  }

  /** A program that opens on a view starts at a phrase for which that view is not empty. */
  private async openingPhrase(job: Job, answers: readonly Answer[]): Promise<number> {
    const usual = firstOfInterest(answers);
    const view = this.views.find(({ title }) => title === this.tabs.selected);
    if (!view || answers[usual]?.problem) return usual;
    const shown = await service.ask((api) => api.firstShown(job, view.name, usual));
    return shown < 0 ? usual : shown;
  }

  private showAnswers(job: Job, answers: readonly Answer[], opening: number | undefined): void {
    const { editor } = this.page;
    const { text } = job.program;
    const isFirst = opening !== undefined;
    this.answered = { job, answers };
    this.tabs.element.classList.remove("is-outdated");
    this.tabs.mark("Derivation", answers.some(isRejected));
    this.output.replaceChildren(...drawAnswers(text, answers, (span) => editor.reveal(span)));
    this.picker.replaceChildren(...listPhrases(text, answers));
    if (isFirst) this.phrase = opening;
    else this.cursorMoved(editor.view.state.selection.main.head);
    this.phrase = Math.max(0, Math.min(this.phrase, answers.length - 1));
    const current = answers[this.phrase];
    const hasNoRun = current && isRejected(current) && this.tabs.selected === "Stepper";
    if (isFirst && hasNoRun) this.tabs.select("Derivation");
    this.showDetail();
    this.revealAnswer();
  }

  /** Scrolls the Output pane, and not the page, to the chosen phrase. */
  private revealAnswer(): void {
    const box = this.output.children[this.phrase]?.getBoundingClientRect();
    const frame = this.output.getBoundingClientRect();
    if (!box || (box.top >= frame.top && box.bottom <= frame.bottom)) return;
    this.output.scrollBy(0, Math.min(box.top - frame.top, box.bottom - frame.bottom + 14));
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
    const isAboutPhrase = this.tabs.selected !== "Output" && this.tabs.selected !== "Help";
    this.pickerRow.hidden = !isAboutPhrase || this.picker.length === 0;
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
    const job = this.answered?.job;
    if (!job) return;
    const view = this.views.find(({ title }) => title === this.tabs.selected);
    if (view) {
      view.show(await service.ask(async (api) => await api.view(job, phrase, view.name)));
    } else if (this.tabs.selected === "Derivation") {
      this.derivation.show(await service.ask((api) => api.derivations(job, phrase)));
    } else if (this.tabs.selected === "Stepper") {
      stepper.show(await service.ask((api) => api.frame(job, phrase, stepper.step)));
    }
  }
}

function isRejected({ problem, type }: Answer): boolean {
  return problem !== undefined && type === undefined && !problem.code.startsWith("syntax-");
}
