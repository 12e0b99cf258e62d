/** The modules that a program imports, and the one that a library is. */
import { Exn } from "../core/exceptions.js";
import { finishProgram, Outcome, program } from "../core/program.js";
import { complain, type StandardStreams } from "../node/streams.js";
import { js_function } from "./calls.js";
import { border, JsError } from "./errors.js";
import { textOfBytes } from "../sequences/bytes.js";

declare const globalThis: {
  knotStreams?: StandardStreams;
  readonly process?: {
    exitCode?: number;
    getBuiltinModule?(name: string): unknown;
    once?(event: "exit", listener: () => void): void;
  };
};
declare const console: Record<"log" | "error", (line: string) => void>;

export const loadedModules = new Map<string, unknown>();

/** A host that loads no modules still has Node's own, if it is Node. */
export function js_module(name: string): unknown {
  const module = loadedModules.get(name) ?? globalThis.process?.getBuiltinModule?.(name);
  if (module) return module;
  throw new Exn(JsError, new Error(`the module ${name} cannot be imported here`));
}

export const library = { exports: undefined as unknown };

export function js_export(exports: unknown): void {
  library.exports = exports;
}

/** Runs a library's declarations on the caller's stack, and gives its exports, or a promise. */
export function loadLibrary(main: () => unknown, modules: Record<string, unknown>): unknown {
  border.isLibrary = true;
  for (const [name, module] of Object.entries(modules)) loadedModules.set(name, module);
  const waiting = js_function(main)();
  return waiting instanceof Promise ? waiting.then(() => library.exports) : library.exports;
}

/** A library has no end of its own, but what it has written must not be lost at its host's. */
export function flushWithHost(): void {
  const host = globalThis.process;
  host?.once?.("exit", () => {
    program.actions.length = 0;
    const { status, message } = finishProgram(new Outcome(0));
    if (message) complain(message);
    if (status !== 0) host.exitCode ||= status;
  });
}

/** Outside Node, a library's lines go to the console, unless the host has supplied streams. */
export function printToConsole(): void {
  if (globalThis.process?.getBuiltinModule) return;
  const unfinished: string[] = [];
  const show = (descriptor: number, line: string): void =>
    console[descriptor === 2 ? "error" : "log"](textOfBytes(line));
  const write = (descriptor: number, text: string): void => {
    const lines = ((unfinished[descriptor] ?? "") + text).split("\n");
    unfinished[descriptor] = lines.pop() ?? "";
    for (const line of lines) show(descriptor, line);
    // A line that has no end when its caller is done may never get one.
    if (unfinished[descriptor]) void Promise.resolve().then(() => finishLine(descriptor));
  };
  const finishLine = (descriptor: number): void => {
    if (unfinished[descriptor]) write(descriptor, "\n");
  };
  globalThis.knotStreams ??= { write, read: () => "" };
}
