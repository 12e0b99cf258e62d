/** The page as it is for Knot and Standard ML. */
import { javascript } from "@codemirror/lang-javascript";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { assistance, showHints } from "../editor/assistance.js";
import { knotLanguage, smlLanguage } from "../editor/languages.js";
import { Viewer } from "../editor/viewer.js";
import { html } from "../page/dom.js";
import { dismissNotice, notify } from "../page/notice.js";
import { Tabs, type Pane } from "../page/tabs.js";
import { describeFailure, type Check, type Page, type Workbench } from "../page/workbench.js";
import type { Program } from "../programs/program.js";
import { Latest } from "../workers/latest.js";
import { Stopped } from "../workers/service.js";
import { CompilerService } from "./compiler-service.js";
import type { Listing } from "./compiler.worker.js";
import { foldedRunTime } from "./folded-run-time.js";
import { OutputPane } from "./output-pane.js";
import { drawRecursion } from "./recursion-pane.js";
import { Sandbox, type Execution } from "./running/sandbox.js";

interface Run {
  /** Absent while the program is being compiled. */
  execution?: Execution;
}

interface ListingPane extends Pane {
  readonly listing: Listing;
  readonly viewer: Viewer;
}

function listingPane(title: string, listing: Listing, language: Extension): ListingPane {
  const viewer = new Viewer(title, language);
  return { title, listing, viewer, element: viewer.element };
}

export class KnotWorkbench implements Workbench {
  private readonly compiler = new CompilerService();
  private readonly checks = new Latest();
  private readonly sandbox = new Sandbox();
  private readonly output = new OutputPane((input) => {
    this.page.setInput(input);
    this.edited();
  });
  private readonly recursion = html("div", { class: "scroller", tabindex: "0" });
  private readonly listings = [
    listingPane("Signature", "signature", [knotLanguage, EditorView.lineWrapping]),
    listingPane("IL", "il", knotLanguage),
    listingPane("JavaScript", "javascript", [javascript(), foldedRunTime]),
  ];
  readonly tabs = new Tabs(
    [
      { title: "Output", element: this.output.element },
      ...this.listings,
      { title: "Recursion", element: this.recursion },
    ],
    () => this.check(),
  );
  private running: Run | undefined;
  /** The program that the Output pane is about. */
  private lastRun: Program | undefined;

  constructor(private readonly page: Page) {}

  open(program: Program): { about: Node; extension: Extension } {
    this.sandbox.prepare();
    this.lastRun = undefined;
    this.output.reset("Press Run, or Ctrl-Enter.");
    this.output.setInput(program.input);
    this.recursion.replaceChildren();
    for (const { viewer } of this.listings) viewer.show("", "Checking…");
    const withText = (text: string): Program => ({ ...program, text });
    const help = assistance({
      nameAt: (text, offset) => this.compiler.ask((api) => api.nameAt(withText(text), offset)),
      candidates: (text, offset, qualifiers) =>
        this.compiler.ask((api) => api.candidates(withText(text), offset, qualifiers)),
      showType: (description) => this.page.showType(description),
    });
    const language = program.language === "sml" ? smlLanguage : knotLanguage;
    return { about: new DocumentFragment(), extension: [language, help] };
  }

  check(): void {
    const check: Check = (program, isCurrent) => this.analyse(program, isCurrent);
    this.checks.submit(() => this.page.whileChecking(check, () => this.compiler.stop()));
  }

  edited(): void {
    const [now, then] = [this.page.program, this.lastRun ?? this.page.program];
    const changed = (["text", "input"] as const).find((part) => now[part] !== then[part]);
    this.output.markOutdated(changed);
  }

  run(): void {
    this.running?.execution?.stop();
    const { program } = this.page;
    const run = (this.running = {});
    void this.page.whileBusy(async () => {
      await this.compileAndExecute(program, run).catch((error: unknown) => {
        if (this.running !== run) return;
        // The compiler was restarted to end the check of some older text.
        if (error instanceof Stopped && this.page.program === program) return this.run();
        this.output.say(describeFailure(error), "bad");
      });
      if (this.running === run) this.running = undefined;
    });
  }

  async format(): Promise<void> {
    const { program } = this.page;
    try {
      const text = await this.compiler.ask((api) => api.format(program));
      if (this.page.program !== program) return;
      if (text === undefined) return notify("bad", "Format waits for the syntax to be put right.");
      dismissNotice();
      this.page.editor.layOut(text);
    } catch (error) {
      if (!(error instanceof Stopped)) notify("bad", describeFailure(error));
    }
  }

  stop(): void {
    if (this.running?.execution) return this.running.execution.stop();
    if (this.running) this.output.end({ tag: "Stopped" });
    this.close();
    this.compiler.stop();
  }

  close(): void {
    this.running?.execution?.stop();
    this.running = undefined;
    this.checks.clear();
  }

  private async analyse(program: Program, isCurrent: () => boolean): ReturnType<Check> {
    const analysis = await this.compiler
      .ask((api) => api.analyse(program))
      .catch((error: unknown) => {
        for (const { viewer } of this.listings) viewer.markStale("The program was not checked.");
        throw error;
      });
    if (!isCurrent()) return undefined;
    showHints(this.page.editor.view, analysis.hints);
    const drawings = drawRecursion(analysis, (span) => this.page.editor.reveal(span));
    this.recursion.replaceChildren(drawings);
    const codes = analysis.problems.map(({ code }) => code);
    this.tabs.mark("Recursion", codes.includes("type-cycle") || codes.includes("unsafe-recursion"));
    await this.updateListing(program, isCurrent);
    return analysis.problems;
  }

  private async compileAndExecute(program: Program, run: Run): Promise<void> {
    this.output.reset("Compiling…");
    this.lastRun = program;
    const isAccepted = await this.compiler.ask((api) => api.accepts(program));
    if (this.running !== run) return;
    if (!isAccepted) return this.output.say("The program has errors, so it cannot run.");
    run.execution = await this.sandbox.execute(program, (progress) => {
      if (progress.tag === "Wrote") this.output.write(progress.stream, progress.text);
      else if (program.input === "") this.output.pointToInput();
    });
    if (this.running !== run) return run.execution.stop();
    this.output.say("Running…");
    const ending = await run.execution.ending;
    if (this.running === run) this.output.end(ending);
  }

  /** Only the listing that is on show is made. */
  private async updateListing(program: Program, isCurrent: () => boolean): Promise<void> {
    const pane = this.listings.find(({ title }) => title === this.tabs.selected);
    if (!pane) return;
    const text = await this.compiler.ask((api) => api.list(program, pane.listing));
    if (!isCurrent()) return;
    if (text === undefined) pane.viewer.markStale("This waits for the errors to be fixed.");
    else pane.viewer.show(text, "The program declares nothing.");
  }
}
