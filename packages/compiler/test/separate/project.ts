import type { CacheStore, Compiled, CompileOptions } from "@knotml/compiler";
import { expect } from "vitest";
import { execute } from "../optimiser/execute.js";
import { basis, compilerFor, rendered, storeIn, type Files } from "../support.js";

export interface Stretches {
  before?: string;
  members: string[];
  after?: string;
}

/** A project whose group has a file for each member. */
export function projectOf({ before = "", members, after = "" }: Stretches): Files {
  const group = Object.fromEntries(members.map((text, i) => [`m${i}.sml`, text]));
  return {
    "main.mlb": `${basis} $(SML_LIB)/basis/mlton.mlb
      before.sml rec ${Object.keys(group).join(" ")} end after.sml`,
    "before.sml": before,
    ...group,
    "after.sml": after,
  };
}

export const isInChunks = ({ javascript }: Compiled) => javascript!.includes("$keys");

export function inChunks(files: Files, store = storeIn(new Map()), output = {}) {
  const compiled = compile(files, store, { separate: "always", output });
  expect(isInChunks(compiled)).toBe(true);
  return compiled;
}

/** Runs a project in chunks and whole, which must agree, on a small stack. */
export function observeBoth(stretches: Stretches, output = {}) {
  const files = projectOf(stretches);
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
