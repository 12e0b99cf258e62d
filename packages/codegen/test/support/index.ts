import { readFileSync } from "node:fs";
import { join } from "node:path";
import { erase, link, type EraseOptions, type ErasedUnit, type LinkOptions } from "@knotml/codegen";
import type { Binding } from "@knotml/modules";
import { readProgram } from "./notation.js";
import { runtime } from "./runtime.js";

export type Options = Partial<LinkOptions>;

/** A unit as it comes back from a cache. */
export function stored(program: string | Binding[], options?: EraseOptions): ErasedUnit {
  const bindings = typeof program === "string" ? readProgram(program) : program;
  return JSON.parse(JSON.stringify(erase(bindings, options)));
}

export function linked(units: ErasedUnit[], options: Options = {}) {
  return link(units, { runtime, start: "caller", target: "node", checkPasses: true, ...options });
}

/** The values that the program shows. It runs on this thread's small stack. */
export function run(units: ErasedUnit[], options: Options = {}): unknown[] {
  return new Function(linked(units, options).javascript)();
}

/** A file in the notation. Each `; => VALUE` in it is the next value that it must show, as JSON. */
export function readCase(path: string) {
  const text = readFileSync(join(import.meta.dirname, "..", path), "utf8");
  const expected = [...text.matchAll(/; => (.*)/g)].map(([, value]) => JSON.parse(value!));
  return { units: [stored(text)], expected };
}
