/** What the generated JavaScript looks like. */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, observe } from "./execute.js";

const folder = join(import.meta.dirname, "output");
const names = readdirSync(folder).filter((name) => name.endsWith(".sml"));

test.each(names)("%s", async (name) => {
  const text = readFileSync(join(folder, name), "utf8");
  const javascript = compile(text);
  const main = javascript.slice(
    javascript.indexOf("function main"),
    javascript.lastIndexOf("\nreturn"),
  );
  await expect(main).toMatchFileSnapshot(join(folder, `${name}.txt`));
  expect(observe(text)).toEqual(observe(text, { optimise: false }));
});

test("a one-line program is small, and starts no worker", () => {
  const javascript = compile('val () = print "hello\\n"', { start: "process" });
  expect(javascript.length).toBeLessThan(4096);
  expect(javascript).not.toContain("Worker");
  const { stdout } = spawnSync(process.execPath, ["--input-type=module"], { input: javascript });
  expect(String(stdout)).toBe("hello\n");
});

test("recursion that is not in tail position starts a worker, as does a loop that makes data", () => {
  const use = "val () = print (Int.toString (f 9))";
  const built = (text: string) => compile(`${text} ${use}`, { start: "process" });
  expect(built("fun f 0 = 0 | f n = 1 + f (n - 1)")).toContain("Worker");
  expect(built("fun f 0 = 0 | f n = f (n - 1)")).not.toContain("Worker");
  const gathers = "fun g (0, all) = hd all | g (n, all) = g (n - 1, n :: all) fun f n = g (n, [0])";
  expect(built(gathers)).toContain("Worker");
});

test("an unknown tail call that is on no cycle pays for no trampoline", () => {
  const text = `val r = ref (fn x => x + 1) val () = r := (fn x => x * 2)
    fun f 0 = 1 | f n = !r (f (n - 1)) val () = print (Int.toString (f 5))`;
  expect(compile(text)).not.toContain("trampoline");
});

test("a long chain of conditions does not nest", () => {
  const chain = Array.from(
    { length: 100 },
    (_, i) => `if !r = ${i} then (print ""; ${2 * i}) else`,
  );
  const text = `val r = ref 77 val n = 1 + (${chain.join(" ")} 0) val () = print (Int.toString n)`;
  expect(compile(text)).not.toMatch(/^ {10}if \(r /m);
  expect(compile(text).split("else if (r ").length).toBeLessThan(20);
  expect(observe(text).printed).toBe("155");
});

test("a match whose decision tree is exponential gives linear code", () => {
  const sizeFor = (count: number) => {
    const row = (i: number) =>
      Array.from({ length: 2 * count }, (_, j) => (j % count === i ? "true" : "_"));
    const rules = Array.from({ length: count }, (_, i) => `f (${row(i)}) = ${i}`);
    const argument = Array.from({ length: 2 * count }, () => "!r");
    const text = `fun ${rules.join(" | ")} | f _ = 0 val r = ref true val _ = f (${argument})`;
    return compile(text, { optimise: false }).length - compile("", { optimise: false }).length;
  };
  expect(sizeFor(24)).toBeLessThan(3 * sizeFor(12));
});
