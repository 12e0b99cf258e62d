import type { Doc } from "./doc.js";
import type { Notation, Spelling } from "./notation.js";

/** How to print. */
export interface PrintOptions {
  /** Unicode if absent. */
  readonly spelling?: Spelling;
  /** The width to fit in: 100 if absent, `Infinity` for one line. */
  readonly width?: number;
  /** Cuts the text short with `…` after this many characters. No limit if absent. */
  readonly maxLength?: number;
}

interface Task {
  readonly doc: Doc;
  readonly indentation: number;
  readonly flat: boolean;
}

/** Deeper indentation would leave no room, and make the text quadratic in the depth of the tree. */
const maxIndentation = 60;
/** How many documents to open in deciding whether one group fits. */
const maxLookahead = 2000;

/** Lays a document out as text. ASCII needs the `notation`. Takes no stack, however deep. */
export function layout(root: Doc, options: PrintOptions = {}, notation?: Notation): string {
  const text = breakLines(root, options.width ?? 100, options.maxLength ?? Infinity);
  return notation?.respell(text, options.spelling) ?? text;
}

/** A document on one line and cut short if it is long: for messages and judgments. */
export function inline(root: Doc, maxLength = 400): string {
  return breakLines(root, Infinity, maxLength);
}

function breakLines(root: Doc, width: number, maxLength: number): string {
  const tasks: Task[] = [{ doc: root, indentation: 0, flat: width === Infinity }];
  let text = "";
  let lineStart = 0;
  for (let task = tasks.pop(); task !== undefined; task = tasks.pop()) {
    const { doc, indentation, flat } = task;
    if (typeof doc === "string") {
      text += doc;
    } else if (typeof doc === "function" || !("tag" in doc)) {
      for (const part of partsInReverse(doc)) tasks.push({ doc: part, indentation, flat });
    } else if (doc.tag === "Indent") {
      tasks.push({ doc: doc.body, indentation: Math.min(indentation + 2, maxIndentation), flat });
    } else if (doc.tag === "Group") {
      const room = width - (text.length - lineStart);
      tasks.push({ doc: doc.body, indentation, flat: flat || fits(doc.body, tasks, room) });
    } else if (flat && doc.flat !== undefined) {
      text += doc.flat;
    } else {
      lineStart = text.length + 1;
      text += `\n${" ".repeat(indentation)}`;
    }
    if (text.length > maxLength) return `${text.slice(0, maxLength)}…`;
  }
  return text;
}

function partsInReverse(doc: readonly Doc[] | (() => Doc)): readonly Doc[] {
  return typeof doc === "function" ? [doc()] : doc.toReversed();
}

/** Whether `body` on one line, and what follows it up to the next break, fit in `room` columns. */
function fits(body: Doc, following: readonly Task[], room: number): boolean {
  const pending: Doc[] = [body];
  let nextTask = following.length - 1;
  let inBody = true;
  let remaining = room;
  for (let opened = 0; remaining >= 0 && opened < maxLookahead; opened += 1) {
    let doc = pending.pop();
    if (doc === undefined) {
      doc = following[nextTask--]?.doc;
      if (doc === undefined) return true;
      inBody = false;
    }
    if (typeof doc === "string") remaining -= doc.length;
    else if (typeof doc === "function" || !("tag" in doc)) {
      for (const part of partsInReverse(doc)) pending.push(part);
    } else if (doc.tag !== "Line") pending.push(doc.body);
    else if (!inBody || doc.flat === undefined) return !inBody;
    else remaining -= doc.flat.length;
  }
  return false;
}
