import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { names } from "@knotml/names";
import { transcript } from "@knotml/source";
import { expect, test } from "vitest";

const folder = join(import.meta.dirname, "../examples");

test.each(readdirSync(folder).filter((file) => file.endsWith(".names")))("%s", async (file) => {
  const output = transcript(names, readFileSync(join(folder, file), "utf8"));
  await expect(output).toMatchFileSnapshot(join(folder, file.replace(".names", ".out")));
});

const doubling = (name: string) =>
  `let ${name} = 1 in ${`let ${name} = <${name}, ${name}> in `.repeat(60)}`;

test.each([
  ["syntax-unexpected-token", "saferec(x : int. 1)"],
  ["syntax-too-deep", "box(".repeat(5000)],
  ["too-deep", `1${" + 1".repeat(50_000)}`],
  ["too-large", `${doubling("a")} ${doubling("b")} if true then a else b`],
  ["unbound-name", "fn{X} x : int. x"],
  ["unbound-type", "fn x : T. x"],
  ["unbound-variable", "x"],
  ["missing-support", "saferec(X |> x : int. unbox(box(unbox(box{X}(unbox(x))))))"],
  ["missing-support", "saferec(X |> x : int. let b = box{X}(unbox(x)) in 1)"],
  ["missing-support", "saferec(X |> x : int. (fn X. fn{X} u : unit. unbox(x)){} <>)"],
  ["overflow", "9007199254740991 + 1"],
  ["step-limit", "saferec(X |> f : int -> int. fn{X} n : int. 1 + unbox(f) n) 0"],
  [
    "stale-continuation",
    "val r = ref(nil[cont(int)]); callcc[int](k. let _ = set(r, k :: get(r)) in 1);" +
      "case get(r) of nil => true | k :: _ => throw[bool](k, 2)",
  ],
])("bad input %# ends in the error %s", (code, text) => {
  expect(transcript(names, text, { stepLimit: 20_000 })).toContain(`error[${code}]`);
});

test("a trace shows the store before and after backpatching", () => {
  expect(transcript(names, "saferec(X |> x : int. 1)", { trace: true, views: ["store"] }))
    .toMatchInlineSnapshot(`
      "   0  start  saferec(X ▷ x : int. 1)
                     store {}
         1  26     1   within saferec(X@0 ▷ @0. •)
                     store {@0 ↦ ?}
         2  27     1
                     store {@0 ↦ 1}
      - : int = 1
        store {@0 ↦ 1}
      "
    `);
});
