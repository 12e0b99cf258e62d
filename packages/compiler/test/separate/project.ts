import type { CacheStore, CompileOptions } from "@knotml/compiler";
import { expect } from "vitest";
import { execute } from "../optimiser/execute.js";
import { basis, compilerFor, rendered, storeIn, type Files } from "../support.js";

export interface Stretches {
  before?: string;
  members: string[];
  after?: string;
}

const padding = Array.from({ length: 100 }, (_, i) => `structure Pad${i} : sig end = struct end`);

/** A project whose group has a file for each member, and is padded until it counts as large. */
export function largeProject({ before = "", members, after = "" }: Stretches): Files {
  const group = Object.fromEntries(members.map((text, i) => [`m${i}.sml`, text]));
  return {
    "main.mlb": `${basis} before.sml rec ${Object.keys(group).join(" ")} pad.sml end after.sml`,
    "before.sml": before,
    ...group,
    "pad.sml": padding.join("\n"),
    "after.sml": after,
  };
}

export function inChunks(files: Files, store = storeIn(new Map()), output = {}) {
  const compiled = compile(files, store, { separate: true, output });
  expect(compiled.javascript).toContain("$chunks[");
  return compiled;
}

/** Runs a project in chunks and whole, which must agree, on a small stack. */
export function observeBoth(stretches: Stretches, output = {}) {
  const files = largeProject(stretches);
  const separate = inChunks(files, undefined, output);
  const whole = compile(files, undefined, { verify: true });
  expect(rendered(separate)).toBe(rendered(whole));
  const seen = execute(separate.javascript!);
  expect(seen).toEqual(execute(whole.javascript!));
  return seen;
}

export function compile(files: Files, store: CacheStore | undefined, options: CompileOptions) {
  const output = { start: "caller" as const, checkPasses: true, ...options.output };
  const compiled = compilerFor(files, store).compile(["main.mlb"], { ...options, output });
  expect(compiled.accepted, rendered(compiled)).toBe(true);
  return compiled;
}
