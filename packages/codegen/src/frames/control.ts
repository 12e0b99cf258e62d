/** What a program does with its stack, beyond calling and returning. */
import { boolean } from "../untyped/build.js";
import { forEachExpression, rewriteExpressions } from "../untyped/traverse.js";
import type { Block } from "../untyped/tree.js";

export interface Control {
  /** It takes hold of its stack, as a continuation or a thread. */
  readonly captures: boolean;
  /** It may enter one continuation twice. */
  readonly reenters: boolean;
  /** Code that runs for long must give way, to other threads or to the handlers of signals. */
  readonly interrupts: boolean;
}

/** For code that others, not yet written, may call or be called by. */
export const anyControl: Control = { captures: true, reenters: true, interrupts: true };

/** The primitives that unwind the stack. */
export const capturingPrimitives: ReadonlySet<string> = new Set([
  "stack_capture",
  "stack_pause",
  "stack_enter",
  "stack_leave",
]);

export function controlOf(program: Block): Control {
  const names = new Set<string>();
  forEachExpression(program, (node) => {
    if (node.tag === "Primitive") names.add(node.name);
  });
  return {
    captures: [...capturingPrimitives].some((name) => names.has(name)),
    reenters: names.has("stack_capture"),
    interrupts: names.has("stack_interruptWith"),
  };
}

/** Answers the library's question whether a continuation may be entered twice. */
export function tellOfReentry(program: Block, { reenters }: Control): void {
  rewriteExpressions(program, (node) =>
    node.tag === "Primitive" && node.name === "stack_mayReenter" ? boolean(reenters) : node,
  );
}
