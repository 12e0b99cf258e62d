import { line, type Code, type Lines } from "./code.js";
import type { Names } from "./names.js";

/** A place that control can be sent to. It is named only if some statement must name it. */
export class Label {
  name: string | undefined = undefined;
  /** The variables that a jump assigns first. Those that are never read are left out. */
  slots: readonly (string | undefined)[] = [];

  constructor(
    readonly kind: "break" | "continue" | "return",
    readonly hint: string,
  ) {}
}

/** What becomes of a block's value, and of control afterwards. */
export interface Destination {
  /** The value is returned, assigned to the variable that this names, or dropped. */
  readonly target: "return" | (() => string) | "drop";
  /** Where control goes once the value is delivered. */
  readonly exit: Label;
  /** Where it goes if it falls off the end of the statements. */
  readonly next: Label | undefined;
  /** The loop that a bare `continue` means. */
  readonly loop: Label | undefined;
}

export function goTo(label: Label, to: Destination, lines: Lines, names: Names): void {
  lines.ends = label !== to.next;
  if (!lines.ends) return;
  if (label.kind === "return" || label === to.loop) lines.add(line(label.kind, ";"));
  else lines.add(line(label.kind, " ", (label.name ??= names.fresh(label.hint)), ";"));
}

/** Adds `body`, after which `label` stands. */
export function addLabelled(label: Label, body: Lines, lines: Lines): void {
  if (label.name === undefined) return void lines.append(body);
  lines.addClauses({ head: line(label.name, ":"), body });
  lines.ends = false;
}

export function assignment(name: string, value: Code): Code {
  return line(name, " = ", value, ";");
}
