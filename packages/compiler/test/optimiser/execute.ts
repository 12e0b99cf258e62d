import type { CompileOptions } from "@knotml/compiler";
import { compilerFor, rendered } from "../support.js";

export type Output = CompileOptions["output"] & Pick<CompileOptions, "separate">;

/** The JavaScript of a program, for its caller's stack unless `output` says otherwise. */
export function compile(text: string, { separate, ...output }: Output = {}): string {
  const compiled = compilerFor({ "a.sml": text }).compile(["a.sml"], {
    separate,
    output: { start: "caller", target: "node", checkPasses: true, ...output },
  });
  if (!compiled.accepted) throw new Error(`${rendered(compiled)}\n${text}`);
  return compiled.javascript!;
}

/** Runs a program here, on a small stack, and gives all that can be seen of it. */
export function observe(text: string, output: Output = {}) {
  return execute(compile(text, output));
}

export function execute(javascript: string) {
  let printed = "";
  const knotStreams = { write: (_: number, bytes: string) => void (printed += bytes) };
  const run = new Function("globalThis", javascript);
  const { status, message } = run({ knotStreams });
  return { status, message, printed };
}
