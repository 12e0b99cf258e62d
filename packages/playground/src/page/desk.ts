/** The editor and the panes, filled by the workbench of the open program's language. */
import { findCalculus } from "@knotml/calculi";
import { CalculusWorkbench } from "../calculus/workbench.js";
import { Editor } from "../editor/editor.js";
import { KnotWorkbench } from "../knot/workbench.js";
import { fileNameOf, isSameSource, type Program } from "../programs/program.js";
import { Stopped } from "../workers/service.js";
import { byId, placeholder } from "./dom.js";
import { countProblems, listProblems } from "./problem-list.js";
import type { Problem } from "./problem.js";
import { describeFailure, type Check, type Page, type Workbench } from "./workbench.js";

const typingPauseInMilliseconds = 200;
const patienceInMilliseconds = 3000;

export class Desk implements Page {
  program: Program = { language: "knot", text: "", input: "" };
  readonly editor = new Editor(byId("editor"), {
    changed: (text) => this.edit(text),
    cursorMoved: (offset) => this.workbench.cursorMoved?.(offset),
  });
  private readonly knot = new KnotWorkbench(this);
  private workbench: Workbench = this.knot;
  private pause: ReturnType<typeof setTimeout> | undefined;
  private tasks = 0;
  private isUnchecked = false;

  constructor(private readonly onEdit: (program: Program) => void) {}

  private get isBusy(): boolean {
    return this.tasks > 0;
  }

  /** `runs` is for the page's own examples: a program from elsewhere waits to be told. */
  open(given: Program, { pane, runs }: { pane?: string | undefined; runs: boolean }): void {
    clearTimeout(this.pause);
    this.workbench.close();
    // The editor counts a line end as one character, and spans must agree with it.
    const program = { ...given, text: given.text.replace(/\r\n?/g, "\n") };
    const calculus = findCalculus(program.language);
    const previousPane = calculus ? this.workbench.tabs.selected : undefined;
    this.program = program;
    this.workbench = calculus ? new CalculusWorkbench(this, calculus) : this.knot;
    const { about, extension } = this.workbench.open(program);
    this.workbench.tabs.select(pane ?? previousPane);
    this.editor.open(program.text, extension);
    byId("format").hidden = calculus !== undefined;
    byId("about").replaceChildren(about);
    byId("results").replaceChildren(this.workbench.tabs.element);
    byId("problems").replaceChildren();
    this.showType("");
    this.showStatus("Checking…");
    this.workbench.check();
    if (runs && !calculus) this.workbench.run();
  }

  run(): void {
    this.workbench.tabs.select("Output");
    // A check that failed, as it does with no network, is tried again.
    if (this.isUnchecked) this.workbench.check();
    this.workbench.run();
    byId("results").scrollIntoView({ block: "nearest" });
  }

  format(): void {
    void this.whileBusy(() => this.knot.format());
  }

  stop(): void {
    if (this.isBusy) this.workbench.stop();
  }

  setInput(input: string): void {
    this.program = { ...this.program, input };
    this.onEdit(this.program);
  }

  showType(description: string): void {
    byId("type").textContent = description.replace(/\s+/g, " ");
  }

  async whileBusy(work: () => Promise<void>): Promise<void> {
    this.countTasks(1);
    await work().finally(() => this.countTasks(-1));
  }

  whileChecking(check: Check, interrupt: () => void): Promise<void> {
    const { program, workbench } = this;
    const isCurrent = (): boolean =>
      this.workbench === workbench && isSameSource(this.program, program);
    const watch = setInterval(() => isCurrent() || interrupt(), patienceInMilliseconds);
    return this.whileBusy(async () => {
      try {
        const problems = await check(program, isCurrent);
        if (problems && isCurrent()) this.showProblems(problems);
      } catch (error) {
        if (!isCurrent()) return;
        this.showProblems([]);
        this.showStatus("Not checked");
        this.isUnchecked = true;
        if (error instanceof Stopped) return;
        byId("problems").replaceChildren(placeholder(describeFailure(error)));
      } finally {
        clearInterval(watch);
      }
    });
  }

  private edit(text: string): void {
    this.program = { ...this.program, text };
    this.onEdit(this.program);
    this.workbench.edited?.();
    this.showStatus("Checking…");
    clearTimeout(this.pause);
    this.pause = setTimeout(() => this.workbench.check(), typingPauseInMilliseconds);
  }

  private showProblems(problems: readonly Problem[]): void {
    this.isUnchecked = false;
    this.editor.holdCursor();
    this.editor.underline(problems, fileNameOf(this.program));
    const goTo = (problem: Problem): void => {
      this.editor.reveal(problem.span);
      this.workbench.explain?.(problem);
    };
    byId("problems").replaceChildren(...listProblems(problems, goTo));
    const worst = problems.find(({ severity }) => severity === "error") ?? problems[0];
    this.showStatus(countProblems(problems), worst?.severity ?? "good");
  }

  private showStatus(text: string, mood = ""): void {
    byId("status").textContent = text;
    byId("status").className = mood;
  }

  private countTasks(change: number): void {
    this.tasks += change;
    byId("stop").setAttribute("aria-disabled", String(!this.isBusy));
  }
}
