/** The modules that a program imports, and the one that a library is. */
import { Exn } from "../core/exceptions.js";
import type { StandardStreams } from "../node/streams.js";
import { js_function } from "./calls.js";
import { border, JsError } from "./errors.js";
import { textOfBytes } from "../sequences/bytes.js";

declare const globalThis: {
  knotStreams?: StandardStreams;
  readonly process?: { getBuiltinModule?(name: string): unknown };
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

/** Runs a library's declarations on the caller's stack, and gives its exports. */
export function loadLibrary(main: () => void, modules: Record<string, unknown>): unknown {
  border.isLibrary = true;
  for (const [name, module] of Object.entries(modules)) loadedModules.set(name, module);
  js_function(main)();
  return library.exports;
}

/** Outside Node, a library's lines go to the console, unless the host has supplied streams. */
export function printToConsole(): void {
  if (globalThis.process?.getBuiltinModule) return;
  const unfinished: string[] = [];
  const write = (descriptor: number, text: string): void => {
    const lines = ((unfinished[descriptor] ?? "") + text).split("\n");
    unfinished[descriptor] = lines.pop() ?? "";
    for (const line of lines) console[descriptor === 2 ? "error" : "log"](textOfBytes(line));
  };
  globalThis.knotStreams ??= { write, read: () => "" };
}
