import { button, html } from "../page/dom.js";
import { describeFailure } from "../page/workbench.js";
import { memoryLimit, outputLimit, type Ending, type Stream } from "./running/messages.js";

/** What a program writes, what its phrases come to, how it ends, and a field for what it reads. */
export class OutputPane {
  private readonly written = html("pre", { id: "output", tabindex: "0", "aria-label": "Output" });
  private readonly verdict = html("p", { id: "verdict", role: "status" });
  private readonly input = html("textarea", {
    rows: "4",
    spellcheck: "false",
    "aria-label": "Standard input",
  });
  private readonly inputSection = html(
    "details",
    { class: "input" },
    html("summary", {}, "Standard input"),
    this.input,
  );
  private readonly inputAdvice = html(
    "p",
    { id: "input-advice", hidden: "" },
    "The program read its standard input, which is empty. ",
    button("Type some in the field below", () => this.focusInput(), { class: "link" }),
    ", and run it again.",
  );
  private readonly scroller = html(
    "div",
    { class: "scroller" },
    this.written,
    this.verdict,
    this.inputAdvice,
  );
  private readonly outdated = html("p", { id: "outdated" });
  readonly element = html(
    "div",
    { class: "column" },
    this.outdated,
    this.scroller,
    this.inputSection,
  );
  /** Writes wait for the next frame, since a program can make many thousands in one. */
  private queued: { stream: Stream; text: string }[] = [];
  private isAtLineStart = true;

  constructor(onInput: (input: string) => void) {
    this.input.addEventListener("input", () => onInput(this.input.value));
  }

  setInput(input: string): void {
    this.input.value = input;
    this.inputSection.open = input !== "";
  }

  reset(message: string): void {
    this.queued = [];
    this.isAtLineStart = true;
    this.written.replaceChildren();
    this.inputAdvice.hidden = true;
    this.markOutdated(undefined);
    this.say(message);
  }

  /** Says what has changed since the run that is on show, if anything has. */
  markOutdated(changed: "text" | "input" | undefined): void {
    this.scroller.classList.toggle("faded", changed !== undefined);
    this.outdated.textContent = changed
      ? `This output is from an older ${changed}. Run again.`
      : "";
  }

  /** An answer starts on a line of its own. */
  write(stream: Stream, given: string): void {
    const text = stream === "answer" ? this.onNewLine(given) : given;
    if (text !== "") this.isAtLineStart = text.endsWith("\n");
    const last = this.queued.at(-1);
    if (last === undefined) requestAnimationFrame(() => this.flush());
    if (last?.stream === stream) last.text += text;
    else this.queued.push({ stream, text });
  }

  pointToInput(): void {
    this.inputAdvice.hidden = false;
    this.inputSection.open = true;
  }

  end(ending: Ending): void {
    const message = ending.tag === "Exited" ? ending.message : "";
    if (message) this.write("error", this.onNewLine(message));
    const succeeded = ending.tag === "Exited" && ending.status === 0;
    this.say(describeEnding(ending), succeeded ? "good" : "bad");
    this.flush();
  }

  say(message: string, mood: "good" | "bad" | "plain" = "plain"): void {
    this.verdict.textContent = message;
    this.verdict.className = mood;
  }

  private onNewLine(text: string): string {
    return this.isAtLineStart ? text : `\n${text}`;
  }

  private focusInput(): void {
    this.inputSection.open = true;
    this.input.focus();
  }

  private flush(): void {
    const { scrollTop, clientHeight, scrollHeight } = this.scroller;
    const wasAtEnd = scrollTop + clientHeight >= scrollHeight - 120;
    for (const { stream, text } of this.queued.splice(0)) {
      this.written.append(html("span", { class: `stream-${stream}` }, text));
    }
    if (wasAtEnd) this.scroller.scrollTop = this.scroller.scrollHeight;
  }
}

function describeEnding(ending: Ending): string {
  switch (ending.tag) {
    case "Stopped":
      return "Stopped.";
    case "Overflowing":
      return `Stopped: the program wrote more than ${outputLimit.toLocaleString("en")} bytes.`;
    case "OutOfMemory":
      return (
        `Stopped: the program needs more than ${memoryLimit / 1e9} GB of memory, the limit here. ` +
        "Look for a loop that keeps what it makes."
      );
    case "Failed":
      return describeFailure(ending.message);
    case "Exited":
      if (ending.message === "stack overflow") {
        return "The stack overflowed. Look for a recursion that never ends.";
      }
      return ending.status === 0
        ? `Finished in ${Math.max(1, Math.ceil(ending.milliseconds))} ms.`
        : `Exited with status ${ending.status}.`;
  }
}
