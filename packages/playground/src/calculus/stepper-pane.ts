import { button, html, placeholder, prose } from "../page/dom.js";
import { draw } from "./drawings/drawing.js";
import type { Frame } from "./recording.js";

const playIntervalInMilliseconds = 220;

/** Moves through the run of one phrase, forwards and back, and draws its memory. */
export class StepperPane {
  /** The step that the user has asked for. The frame on show may lag behind it. */
  step = 0;
  private frame: Frame | undefined;
  private player: ReturnType<typeof setInterval> | undefined;
  private readonly slider = html("input", { type: "range", min: 0, "aria-label": "Step" });
  private readonly counter = html("span", { id: "step", class: "counter" });
  private readonly play = button("Play", () => (this.player ? this.pause() : this.resume()));
  private readonly body = html("div", { class: "scroller stepper", tabindex: "0" });
  private readonly controls = html(
    "div",
    { class: "controls" },
    button("Back", () => this.jump(this.step - 1)),
    button("Step", () => this.jump(this.step + 1)),
    this.play,
    this.slider,
    this.counter,
  );
  readonly element = html("div", { class: "column" }, this.controls, this.body);

  /** `onMove` must lead to a call of `show` with the frame at `step`. */
  constructor(private readonly onMove: () => void) {
    this.slider.addEventListener("input", () => this.jump(this.slider.valueAsNumber));
  }

  rewind(step = 0): void {
    this.pause();
    this.step = step;
    this.frame = undefined;
  }

  show(frame: Frame | undefined): void {
    const before = frame && this.frame?.index === frame.index - 1 ? this.frame : undefined;
    this.frame = frame;
    this.controls.hidden = !frame;
    if (!frame) return this.body.replaceChildren(placeholder("This phrase has nothing to run."));
    this.step = Math.min(this.step, frame.steps);
    this.slider.max = String(frame.steps);
    this.slider.value = String(this.step);
    this.counter.textContent = `${frame.index} / ${frame.steps}`;
    this.body.replaceChildren(...drawFrame(frame, before));
    if (frame.ending && this.step === frame.steps) this.pause();
  }

  pause(): void {
    clearInterval(this.player);
    this.player = undefined;
    this.play.textContent = "Play";
  }

  private resume(): void {
    if (this.frame?.ending) this.move(0);
    this.play.textContent = "Pause";
    this.player = setInterval(
      () => (this.element.isConnected ? this.move(this.step + 1) : this.pause()),
      playIntervalInMilliseconds,
    );
  }

  private jump(step: number): void {
    this.pause();
    this.move(step);
  }

  private move(step: number): void {
    this.step = Math.max(0, Math.min(step, this.frame?.steps ?? 0));
    this.onMove();
  }
}

/** The redex comes first, in a box of one height, so that memory stays still below it. */
function drawFrame(frame: Frame, before: Frame | undefined): Node[] {
  const { rule, state, redex, views, ending } = frame;
  const when = rule ? ["After ", html("span", { class: "rule" }, rule)] : ["At the start"];
  const nodes: Node[] = [];
  const add = (heading: string, ...body: Node[]): void => {
    nodes.push(html("h2", {}, prose(heading)), ...body);
  };
  if (ending) {
    const attributes = { id: "ending", class: ending.succeeded ? "good" : "error" };
    add(ending.succeeded ? "The value" : "The run fails", html("pre", attributes, ending.text));
  }
  if (redex) add("The next step acts on", html("pre", { id: "redex" }, redex.term));
  views.forEach(({ description, drawing, text }, index) => {
    add(
      description,
      drawing ? draw(drawing, before?.views[index]?.drawing) : html("pre", {}, text),
    );
  });
  if (state !== undefined) add("The whole term", html("pre", { id: "state" }, state));
  else if (redex?.context) {
    const outer = redex.outerFrames > 0 ? `, inside ${redex.outerFrames} more frames` : "";
    add(`It stands in the hole of this${outer}`, html("pre", { id: "context" }, redex.context));
  }
  return [html("p", { class: "moment" }, ...when), ...nodes];
}
