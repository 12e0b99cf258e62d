/** The main thread's half of the prompt: it reads lines, and hands them to the evaluator. */
import { createInterface, type CompleterResult, type Interface } from "node:readline";
import { standardOutput, write } from "../host/streams.js";
import { Status } from "../status.js";
import { addToHistory, HISTORY_SIZE, readHistory } from "./history.js";
import type { Reply, Request } from "./messages.js";

/** The line to the evaluator. */
export interface Line {
  ask(request: Request): Promise<Reply>;
  /** For a phrase that waits for an event. One that is running gets the signal itself. */
  interrupt(): void;
}

/**
 * A terminal gets prompts, editing, history and completion, and its mistakes do not count towards
 * the exit status. Piped input gets the answers alone.
 */
export class Prompt {
  private readonly isTerminal = process.stdin.isTTY === true;
  private pending = "";
  private status: number = Status.Success;
  private lines: Interface | undefined;

  constructor(private readonly evaluator: Line) {}

  /** Loads the files, reads phrases until the input ends, and gives the exit status. */
  async run(paths: readonly string[], banner: string): Promise<number> {
    for (const path of paths) {
      const reply = await this.evaluate({ tag: "Load", path });
      if (reply.tag === "Exit") return reply.status;
    }
    if (this.isTerminal) write(standardOutput, banner);
    const exit = (await this.readPhrases()) ?? (await this.submit(true));
    if (exit !== undefined) return exit;
    const reply = await this.evaluator.ask({
      tag: "End",
      status: this.isTerminal ? Status.Success : this.status,
    });
    return reply.tag === "Exit" ? reply.status : Status.Fault;
  }

  /** Gives a status if the program has asked to exit. */
  private async readPhrases(): Promise<number | undefined> {
    const lines = this.openInput();
    this.showPrompt();
    for await (const line of lines) {
      if (this.isTerminal) addToHistory(line);
      this.pending += `${line}\n`;
      // Only a semicolon can end a phrase, so other piped lines need not be parsed one by one.
      const exit = this.isTerminal || line.includes(";") ? await this.submit(false) : undefined;
      if (exit !== undefined) return exit;
      this.showPrompt();
    }
    if (this.isTerminal) write(standardOutput, "\n");
    return undefined;
  }

  private openInput(): Interface {
    const input = process.stdin;
    if (!this.isTerminal) return createInterface({ input, crlfDelay: Infinity });
    const completer = (line: string, done: (error: null, result: CompleterResult) => void): void =>
      void this.complete(line).then((result) => done(null, result));
    const lines = createInterface({
      input,
      output: process.stdout,
      completer,
      history: readHistory(),
      historySize: HISTORY_SIZE,
    });
    lines.on("SIGINT", () => this.dropInput(lines));
    lines.on("close", () => (this.lines = undefined));
    return (this.lines = lines);
  }

  private showPrompt(): void {
    this.lines?.setPrompt(this.pending === "" ? "- " : "= ");
    this.lines?.prompt();
  }

  private dropInput(lines: Interface): void {
    this.pending = "";
    lines.write(null, { ctrl: true, name: "e" });
    lines.write(null, { ctrl: true, name: "u" });
    write(standardOutput, "\n");
    this.showPrompt();
  }

  private async complete(line: string): Promise<CompleterResult> {
    const qualifiers = (/[\w'.]*$/.exec(line)?.[0] ?? "").split(".");
    const start = qualifiers.pop() ?? "";
    if (start === "" && qualifiers.length === 0) return [[], start];
    const reply = await this.evaluator.ask({ tag: "Names", qualifiers });
    const names = reply.tag === "Names" ? reply.names : [];
    return [[...new Set(names)].filter((name) => name.startsWith(start)).sort(), start];
  }

  private async submit(isLast: boolean): Promise<number | undefined> {
    const reply = await this.evaluate({ tag: "Input", text: this.pending, isLast });
    if (reply.tag !== "Unfinished") this.pending = "";
    return reply.tag === "Exit" ? reply.status : undefined;
  }

  /** While a phrase runs the terminal is the program's, and Ctrl-C is a signal for the evaluator. */
  private async evaluate(request: Request): Promise<Reply> {
    const interrupt = (): void => this.evaluator.interrupt();
    process.on("SIGINT", interrupt);
    this.lines?.pause();
    if (this.lines) process.stdin.setRawMode(false);
    const reply = await this.evaluator.ask(request);
    if (this.lines) process.stdin.setRawMode(true);
    process.off("SIGINT", interrupt);
    if (reply.tag === "Done" && !reply.succeeded) this.status = Status.Failure;
    return reply;
  }
}
