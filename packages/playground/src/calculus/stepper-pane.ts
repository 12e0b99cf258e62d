import { button, html, placeholder } from "../page/dom.js";
import { drawMemory } from "./memory-drawing.js";
import type { Frame } from "./recording.js";

const playIntervalInMilliseconds = 220;

/** Moves through the run of one phrase, forwards and back, and draws its memory. */
export class StepperPane {
  /** The step that the user has asked for. The frame on show may lag behind it. */
  step = 0;
  private frame: Frame | undefined;
  private player: ReturnType<typeof setInterval> | undefined;
  private readonly slider = html("input", { type: "range", min: 0, "aria-label": "Step" });
  private readonly counter = html("span", { id: "step" });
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

  rewind(): void {
    this.pause();
    this.step = 0;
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

/** Memory comes first, so that it stays still while the term below it grows and shrinks. */
function drawFrame({ rule, state, views, ending }: Frame, before: Frame | undefined): Node[] {
  const memory = views.flatMap(({ description, picture, text }, index) => [
    html("h2", {}, description),
    picture ? drawMemory(picture, before?.views[index]?.picture) : html("pre", {}, text),
  ]);
  const heading = rule ? ["After ", html("span", { class: "rule" }, rule)] : ["At the start"];
  const machine = [html("h2", {}, ...heading), html("pre", { id: "state" }, state)];
  if (!ending) return [...memory, ...machine];
  return [
    ...memory,
    ...machine,
    html("h2", {}, ending.succeeded ? "The value" : "The run fails"),
    html("pre", { id: "ending", class: ending.succeeded ? "good" : "error" }, ending.text),
  ];
}
