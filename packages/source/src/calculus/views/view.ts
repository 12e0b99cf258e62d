import type { Doc } from "../text/doc.js";
import { describeDrawing } from "./drawing-text.js";
import type { Drawing, MemoryPicture } from "./drawing.js";

/** Another way to look at a checked phrase (its phase splitting) or at a state (its store). */
export interface View<Subject> {
  /** One word: `knot calc` shows the view for `--print NAME`. */
  readonly name: string;
  /** One line, for menus and help. */
  readonly description: string;
  /** The text, or `undefined` if there is nothing to show for this subject. May `reject`. */
  show(subject: Subject): Doc | undefined;
  /** What the playground shows in place of the text. */
  draw?(subject: Subject): Drawing | undefined;
}

/** A view that is a drawing, with a text that says what the drawing shows. */
export function drawingView<Subject>(
  name: string,
  description: string,
  draw: (subject: Subject) => Drawing | undefined,
): View<Subject> {
  const show = (subject: Subject): Doc | undefined => {
    const drawing = draw(subject);
    const isEmpty = drawing === undefined || (drawing.tag === "Memory" && !drawing.areas.length);
    return isEmpty ? undefined : describeDrawing(drawing);
  };
  return { name, description, show, draw };
}

/** A view of a machine's memory. */
export function memoryView<State>(
  name: string,
  description: string,
  draw: (state: State) => MemoryPicture,
): View<State> {
  return drawingView(name, description, (state) => ({ tag: "Memory", ...draw(state) }));
}
