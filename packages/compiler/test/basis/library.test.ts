import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runtime } from "@knotml/basis/runtime";
import { primitives } from "@knotml/core";
import { describe, expect, test } from "vitest";
import { basis, compilerFor, problems } from "../support.js";
import { compile, install, read, shell } from "./harness.js";

const programs = readdirSync(join(import.meta.dirname, "programs")).filter((name) =>
  name.endsWith(".sml"),
);

describe.each([true, false])("with optimise = %s", (optimise) => {
  test.each(programs)("%s prints its .out file", (name) => {
    const javascript = compile(read(`programs/${name}`), {
      verify: optimise,
      output: { optimise },
    });
    const stdout = read(`programs/${name.replace(/sml$/, "out")}`);
    expect(shell(install(javascript))).toEqual({ status: 0, stdout, stderr: "" });
  });
});

test("long lists and strings take no stack", () => {
  const body = compile(read("long-lists.sml"), { output: { start: "caller" } });
  const folder = install(`console.log((() => {${body}})().status);`);
  expect(shell(folder).stdout).toBe("sizes: [100000]\nequal: [true, true, true]\n0\n");
});

test("the table of primitives and the run time agree", () => {
  const names = Object.keys(runtime);
  expect([...primitives.keys()].filter((name) => !names.includes(name))).toEqual([]);
  // The back end's own operations on frames are the only others that are named like primitives.
  expect(names.filter((name) => /^(?!frame_).*_/.test(name) && !primitives.has(name))).toEqual([]);
});

test.each([
  ["Unsafe.cast", "1 : unit"],
  ["Unsafe.CharVector.update", '("a", 0, #"b")'],
  ["Unsafe.Word8Vector.update", "(Unsafe.Word8Vector.create 1, 0, 0w1)"],
  ["SMLofNJ.exportFn", '("heap", fn _ => OS.Process.success)'],
  ["Posix.TTY.TC.sendbreak", "(Posix.FileSys.stdin, 0)"],
])("linking warns of %s", (name, argument) => {
  const { diagnostics } = compilerFor({ "main.sml": `val () = ${name} ${argument}` }).compile([
    "main.sml",
  ]);
  expect(diagnostics).toMatchObject([
    { code: "unsupported-call", message: expect.stringContaining(name) },
  ]);
});

test("every function that only raises tells the linker its name", () => {
  const folder = join(import.meta.dirname, "../../../basis/sml");
  const calls = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(sml|fun)$/.test(name))
    .flatMap((name) => readFileSync(join(folder, name), "utf8").match(/\.unsupported\s.*/g) ?? []);
  expect(calls.length).toBeGreaterThan(5);
  expect(calls.filter((call) => !call.includes('(Primitive.process_lacks "'))).toEqual([]);
});

test.each(["Primitive", "Build", "Slice", "Descriptor", "TextLayers", "MLton"])(
  "basis.mlb does not export %s",
  (name) => {
    const files = { "main.mlb": `${basis} main.sml`, "main.sml": `structure S = ${name}` };
    expect(problems(files)).toEqual(["main.sml:1 unbound-structure"]);
  },
);

test.each([
  "fn (s : substring) => s = s",
  "fn (a : CharArray.array) => a : Word8Array.array",
  "fn (v : Word8Vector.vector) => v : string",
  '"a" : Word8Vector.vector',
  "fn (t : Time.time) => t : LargeInt.int",
])("representations stay hidden: %s", (expression) => {
  expect(problems({ "main.sml": `val _ = ${expression}` })).toHaveLength(1);
});
