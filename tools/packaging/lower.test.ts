/** The command's bundle is rewritten for speed, which must not change what it does. */
import { expect, test } from "vitest";
import { lowerIteration } from "../build/lower.js";

test.each([
  "for (const x of [1, 2]) for (const [y, z] of new Map([[3, 4]])) out.push(x, y, z);",
  "const all = [1]; for (const x of all) { if (x < 3) all.push(x + 1); out.push(x); }",
  "const all = new Set([1]); for (const x of all) { if (x < 3) all.add(x + 1); out.push(x); }",
  "outer: for (const x of 'ab') for (const y of [1, 2]) { if (y > 1) continue outer; out.push(x); }",
  "const later = []; for (let x of (0, [1, 2])) later.push(() => x); out.push(later[0](), later[1]());",
  "if (out.length) for (const x of [1]) out.push(x); else out.push(0);",
  "const [a, b] = [(out.push(1), 2), [out.length]], c = 3; out.push(a, b, c);",
])("%s", (code) => {
  const run = (text: string) => new Function("out", `${text}\nreturn out;`)([]);
  const lowered = lowerIteration(code);
  expect(lowered).not.toBe(code);
  expect(run(lowered)).toEqual(run(code));
});
