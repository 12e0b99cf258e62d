import { html } from "../page/dom.js";
import { outputLimit, type Ending, type Stream } from "./execution.js";

/** What a program writes, how it ends, and a field for what it reads. */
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
  private readonly scroller = html("div", { class: "scroller" }, this.written, this.verdict);
  readonly element = html("div", { class: "column" }, this.scroller, this.inputSection);
  /** Writes wait for the next frame, since a program can make many thousands in one. */
  private queued: { stream: Stream; text: string }[] = [];

  constructor(onInput: (input: string) => void) {
    this.input.addEventListener("input", () => onInput(this.input.value));
  }

  setInput(input: string): void {
    this.input.value = input;
    this.inputSection.open = input !== "";
  }

  reset(message: string): void {
    this.queued = [];
    this.written.replaceChildren();
    this.say(message);
  }

  write(stream: Stream, text: string): void {
    const last = this.queued.at(-1);
    if (last === undefined) requestAnimationFrame(() => this.flush());
    if (last?.stream === stream) last.text += text;
    else this.queued.push({ stream, text });
  }

  end(ending: Ending): void {
    this.flush();
    const lineBreak = /[^\n]/.test(this.written.textContent.slice(-1)) ? "\n" : "";
    if (ending.tag === "Exited" && ending.message) this.write("error", lineBreak + ending.message);
    const succeeded = ending.tag === "Exited" && ending.status === 0;
    this.say(describeEnding(ending), succeeded ? "good" : "bad");
    this.flush();
  }

  say(message: string, mood: "good" | "bad" | "plain" = "plain"): void {
    this.verdict.textContent = message;
    this.verdict.className = mood;
  }

  private flush(): void {
    const { scrollTop, clientHeight, scrollHeight } = this.scroller;
    const wasAtEnd = scrollTop + clientHeight >= scrollHeight - 60;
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
    case "Crashed":
      return `The program crashed: ${ending.message}`;
    case "Exited":
      if (ending.message === "stack overflow") {
        return "The stack overflowed. A browser's is small; the knot command's is far larger.";
      }
      return ending.status === 0
        ? `Finished in ${Math.ceil(ending.milliseconds)} ms.`
        : `Exited with status ${ending.status}.`;
  }
}
