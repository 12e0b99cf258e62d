import { expect, test } from "vitest";
import { cutRuntime } from "../scripts/cut-runtime.js";

const cut = (...texts: string[]) =>
  cutRuntime(texts.map((text, index) => ({ name: `file${index}.ts`, text })));

test("each top-level name is a piece of JavaScript, with no types and no export", () => {
  const pieces = cut("export function twice(n: number): number { return 2 * n; }");
  expect(Object.keys(pieces)).toEqual(["twice"]);
  expect(new Function(`${pieces["twice"]?.code} return twice(21);`)()).toBe(42);
});

test("a piece needs the names that it reads, from its own file or another", () => {
  const pieces = cut(
    "export const limit = 3;",
    `import { limit } from "./file0.js";
     const step = 1;
     const length = 0;
     export function next(text: string) { return { step, over: text.length > limit }; }`,
  );
  expect(pieces["next"]?.needs).toEqual(["step", "limit"]);
});

test.each([
  [["export const a = 1;", "export const a = 2;"], "declared twice"],
  [[`import { b } from "./gone.js"; export const a = b;`], "not in the run time"],
  [["console.log(1);"], "must declare one name"],
  [["export const a = 1, b = 2;"], "must declare one name"],
])("%j is refused", (texts, message) => {
  expect(() => cut(...texts)).toThrow(message);
});
